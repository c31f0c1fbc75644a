package dev.mmixls.core.mmix.mmixal.view;

import dev.mmixls.core.mmix.isa.Predefined;
import dev.mmixls.core.mmix.mmixal.assemble.Evaluation;
import dev.mmixls.core.mmix.mmixal.assemble.ForwardUse;
import dev.mmixls.core.mmix.mmixal.assemble.StatementTable;
import dev.mmixls.core.mmix.mmixal.assemble.SymbolBinding;
import dev.mmixls.core.mmix.mmixal.assemble.SymbolTable;
import dev.mmixls.core.mmix.mmixal.assemble.Traits;
import dev.mmixls.core.model.Operation;
import dev.mmixls.core.model.Symbol;
import dev.mmixls.core.shortcuts.LineKeys;
import org.jspecify.annotations.Nullable;

/** Works out {@link LineKeys}. A key has a digit for each name on its line: the kind of symbol. */
public final class LineKeyBuilder {
  private static final int DIGIT_BITS = 5;
  private static final int PREDEFINED = 1 << (DIGIT_BITS - 1);

  /** A key from this on has no room for another digit. */
  private static final long FULL = 1L << (Long.SIZE - 1 - DIGIT_BITS);

  private final StatementTable statements;
  private final SymbolTable symbols;
  private final long[] keys;

  private LineKeyBuilder(Evaluation evaluation, int lineCount) {
    statements = evaluation.statements();
    symbols = evaluation.symbols();
    keys = new long[lineCount];
  }

  public static long[] build(Evaluation evaluation, int source, int lineCount) {
    LineKeyBuilder builder = new LineKeyBuilder(evaluation, lineCount);
    int first = evaluation.countBefore(source, 0);
    int end = evaluation.countBefore(source + 1, 0);
    for (int index = first; index < end; index++) {
      builder.addNames(index);
    }
    for (ForwardUse use : evaluation.forwardUses()) {
      if (use.name() == null && use.statement() >= first && use.statement() < end) {
        builder.add(use.statement(), builder.digitOf(use.target(evaluation.symbols())));
      }
    }
    return builder.keys;
  }

  private void addNames(int index) {
    if (statements.has(index, Traits.PINNED)) {
      keys[statements.lineOf(index)] = LineKeys.NONE;
      return;
    }
    if (statements.labelOf(index) != StatementTable.NO_LABEL) {
      add(index, digitOf(symbols.definitionFor(statements.labelOf(index), index + 1)));
    }
    for (int use = statements.useStart(index); use < statements.useEnd(index); use++) {
      int name = statements.useAt(use);
      SymbolBinding definition = symbols.definitionFor(name, index);
      Predefined predefined = definition == null ? symbols.predefinedAs(name) : null;
      add(
          index,
          predefined == null
              ? digitOf(definition)
              : PREDEFINED + digitOf(predefined.symbol().kind()));
    }
  }

  private int digitOf(@Nullable SymbolBinding definition) {
    if (definition == null) {
      return digitOf(Symbol.Kind.UNDEFINED);
    }
    Operation definer = statements.syntaxOf(definition.statement()).operation();
    return digitOf(DefinedSymbols.kindOf(definer, definition.value()));
  }

  @SuppressWarnings("EnumOrdinal") // Keys are only compared, within one run.
  private static int digitOf(Symbol.Kind kind) {
    return 1 + kind.ordinal();
  }

  private void add(int index, int digit) {
    int line = statements.lineOf(index);
    boolean hasRoom = keys[line] != LineKeys.NONE && keys[line] < FULL;
    keys[line] = hasRoom ? (keys[line] << DIGIT_BITS) | digit : LineKeys.NONE;
  }
}
