package dev.mmixls.core.mmix.gnu;

import dev.mmixls.core.syntax.ParsedStatement;

/**
 * One statement of a line.
 *
 * @param from the column that counts as its first, where a label would start
 * @param restStart where its operands start, as text
 * @param restEnd where they end, before any separator or comment mark
 */
record Clause(ParsedStatement syntax, int from, boolean hasColon, int restStart, int restEnd) {}
