package dev.mmixls.core.mmix.gnu.assemble;

/**
 * One unit's part of {@link ProgramValues}.
 *
 * @param labelsAlone the extents of the statements that stand for a label alone
 */
record UnitValues(
    SymbolTable symbols, ExtentTable extents, ExtentTable labelsAlone, ReferenceTable references) {}
