package dev.mmixls.core.mix.isa;

import java.util.NavigableMap;

/**
 * An assembled program.
 *
 * @param words what is loaded at each address
 * @param traceLimit how many lines the trace word may print
 * @param greek whether the source writes Knuth's Greek letters as such, so that output should too
 */
public record Image(
    Variant variant,
    NavigableMap<Integer, Integer> words,
    int start,
    int traceLimit,
    boolean greek) {}
