package dev.mmixls.core.mmix.gnu.expand;

/**
 * The result of expansion, besides the statements that it has added to the unit.
 *
 * @param isWhole false if a limit has cut it short
 */
public record ExpandedUnit(MacroTable macros, boolean isWhole) {}
