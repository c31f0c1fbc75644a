package dev.mmixls.core.mmix.gnu.view;

import dev.mmixls.core.mmix.gnu.assemble.ExpressionValue;
import dev.mmixls.core.mmix.gnu.assemble.ProgramValues;
import dev.mmixls.core.mmix.gnu.assemble.Section;
import dev.mmixls.core.mmix.gnu.assemble.SymbolDefinition;
import dev.mmixls.core.mmix.gnu.encode.EncodedProgram;
import dev.mmixls.core.mmix.gnu.expand.GnuStatement;
import dev.mmixls.core.mmix.gnu.link.RuntimeLibrary;
import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.model.Symbol;
import dev.mmixls.core.model.Value;
import dev.mmixls.core.syntax.Characters;
import dev.mmixls.core.syntax.Sorted;
import java.util.BitSet;
import java.util.List;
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
    List<GnuStatement> statements = section.statements();
    boolean code = section.rank == Section.Rank.TEXT || section.rank == Section.Rank.MORE_TEXT;
    for (int i = statements.size() - 1; i >= 0; i--) {
      GnuStatement statement = statements.get(i);
      if (values.sizeOf(statement) > 0 && !statement.isPadding()) {
        code = statement.operation() instanceof Mnemonic;
      }
      positions.set(i, code);
    }
    return positions;
  }

  /** As its symbol would say, without the search for its kind. */
  static boolean isAnonymous(SymbolDefinition definition) {
    return isNumberedByGcc(definition.name)
        || new Symbol(definition.name, Symbol.Kind.UNDEFINED, Value.UNKNOWN, null, null, "")
            .isAnonymous();
  }

  /** Nearly all labels of compiler output, such as {@code L:4}. */
  private static boolean isNumberedByGcc(String name) {
    int end = 3;
    while (Characters.isDigit(Characters.at(name, end))) {
      end++;
    }
    return name.startsWith(":L:") && end > 3 && end == name.length();
  }

  Symbol of(SymbolDefinition definition) {
    ExpressionValue value = values.valueOf(definition);
    if (definition.statement.unit.isBuiltIn) {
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

  private boolean isCode(ExpressionValue address) {
    Section section = address.section();
    if (section == null) {
      return false;
    }
    int position =
        Sorted.countWhile(
            section.statements(),
            statement -> Long.compareUnsigned(values.addressOf(statement), address.bits()) < 0);
    return codePositions.computeIfAbsent(section, this::findCode).get(position);
  }
}
