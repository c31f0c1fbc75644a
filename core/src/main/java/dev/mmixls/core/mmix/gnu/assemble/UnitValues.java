package dev.mmixls.core.mmix.gnu.assemble;

import java.util.BitSet;

/** One unit's part of {@link ProgramValues}. */
final class UnitValues {

  final SymbolTable symbols;
  final ExtentTable extents;

  /** The extents of the statements that stand for a label alone. */
  final ExtentTable labelsAlone;

  final ReferenceTable references;

  /** Where each section starts, by its number; empty before linking. */
  final long[] bases;

  /** The sections that would stay as they are if they were laid out again from their base. */
  final BitSet settled = new BitSet();

  /** For the first pass. */
  UnitValues(SymbolTable symbols, int capacity) {
    this.symbols = symbols;
    extents = new ExtentTable(capacity);
    labelsAlone = new ExtentTable(0);
    references = new ReferenceTable();
    bases = new long[0];
  }

  /** A copy for the linker. */
  UnitValues(AssembledUnit unit) {
    UnitValues firstPass = unit.values.partOf(unit.translation);
    symbols = unit.symbols;
    extents = new ExtentTable(firstPass.extents);
    labelsAlone = new ExtentTable(firstPass.labelsAlone);
    references = new ReferenceTable(firstPass.references);
    bases = new long[unit.sections.size()];
  }
}
