package dev.mmixls.core.mmix.mmo;

/**
 * The line that an object file attributes code to.
 *
 * @param file its name, with one character for each byte
 * @param number counted from one
 */
public record SourceLine(String file, int number) {}
