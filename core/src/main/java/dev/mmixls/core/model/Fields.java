package dev.mmixls.core.model;

import dev.mmixls.core.text.Span;

/**
 * The four fields of a line, any of which may be empty. The operands include any further
 * statements.
 *
 * @param span the part of the line that they were read from
 * @param widestCode the last column, in bytes, that code should reach
 */
public record Fields(
    Span span, String label, String opcode, String operands, String comment, int widestCode) {}
