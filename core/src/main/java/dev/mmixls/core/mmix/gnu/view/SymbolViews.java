package dev.mmixls.core.mmix.gnu.view;

import dev.mmixls.core.lists.BinarySearch;
import dev.mmixls.core.mmix.gnu.assemble.ExpressionValue;
import dev.mmixls.core.mmix.gnu.assemble.ExtentTable;
import dev.mmixls.core.mmix.gnu.assemble.ProgramValues;
import dev.mmixls.core.mmix.gnu.assemble.Section;
import dev.mmixls.core.mmix.gnu.assemble.SymbolDefinition;
import dev.mmixls.core.mmix.gnu.encode.EncodedProgram;
import dev.mmixls.core.mmix.gnu.expand.StatementList;
import dev.mmixls.core.mmix.gnu.library.RuntimeLibrary;
import dev.mmixls.core.mmix.gnu.parse.StatementPlan;
import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.model.Symbol;
import java.util.BitSet;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Presents definitions as the model's symbols. */
final class SymbolViews {
  private final EncodedProgram assembly;
  private final ProgramValues values;

  /**
   * For each section, the positions of the statements that are instructions or that take no room
   * before one.
   */
  private final Map<Section, BitSet> codePositions = new ConcurrentHashMap<>();

  SymbolViews(EncodedProgram assembly) {
    this.assembly = assembly;
    this.values = assembly.values();
  }

  private BitSet findCode(Section section) {
    BitSet positions = new BitSet();
    StatementList statements = section.unit().statements;
    ExtentTable extents = values.extentsOf(section.unit());
    boolean code = section.rank == Section.Rank.TEXT || section.rank == Section.Rank.MORE_TEXT;
    int end = section.statementCount();
    for (int position = end - 1; position >= 0; position--) {
      int index = section.indexAt(position);
      if (index >= 0
          && extents.sizeOf(index) > 0
          && !statements.isPadding(index)
          && code != (statements.operationOf(index) instanceof Mnemonic)) {
        positions.set(position + 1, end, code);
        end = position + 1;
        code = !code;
      }
    }
    positions.set(0, end, code);
    return positions;
  }

  Symbol of(SymbolDefinition definition) {
    ExpressionValue value = values.valueOf(definition);
    if (definition.unit.isBuiltIn) {
      return new Symbol(
          definition.name,
          kindOf(value),
          value.value(),
          null,
          null,
          RuntimeLibrary.describe(definition.name));
    }
    ExpressionValue initial = assembly.linked().registers().initialValueOf(definition);
    return new Symbol(
        definition.name,
        kindOf(value),
        value.value(),
        definition.first.span(),
        initial == null ? null : initial.value(),
        "");
  }

  private Symbol.Kind kindOf(ExpressionValue value) {
    return switch (value.kind()) {
      case REGISTER -> Symbol.Kind.REGISTER;
      case ADDRESS -> isCode(value) ? Symbol.Kind.CODE_LABEL : Symbol.Kind.DATA_LABEL;
      default -> Symbol.Kind.CONSTANT;
    };
  }

  /** Whether a value is the address of an instruction. */
  boolean isCode(ExpressionValue address) {
    Section section = address.section();
    if (section == null || !address.is(ExpressionValue.Kind.ADDRESS)) {
      return false;
    }
    int position =
        BinarySearch.countWhile(
            section.statementCount(),
            each -> Long.compareUnsigned(values.addressAt(section, each), address.bits()) < 0);
    return (position > 0 && hasWordFrom(section, position - 1, address.bits()))
        || codePositions.computeIfAbsent(section, this::findCode).get(position);
  }

  /**
   * Whether a statement is a run of the archive's instructions, with one at or after an address.
   */
  private boolean hasWordFrom(Section section, int position, long address) {
    int index = section.indexAt(position);
    StatementPlan plan = index < 0 ? null : section.unit().statements.planOf(index);
    return plan != null
        && plan.kind == StatementPlan.Kind.CODE
        && Long.compareUnsigned(address - values.addressAt(section, position), plan.size - 4) <= 0;
  }
}
