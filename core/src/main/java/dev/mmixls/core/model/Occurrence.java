package dev.mmixls.core.model;

import dev.mmixls.core.text.Span;

/** A place where a symbol is defined or used. */
public record Occurrence(Span span, Symbol symbol, boolean defines) {}
