package dev.mmixls.core.mix.mixal.view;

import static java.util.Objects.requireNonNull;

import dev.mmixls.core.mix.isa.Instruction;
import dev.mmixls.core.mix.isa.Variant;
import dev.mmixls.core.mix.mixal.assemble.AssembledProgram;
import dev.mmixls.core.mix.mixal.assemble.ExpressionEvaluator;
import dev.mmixls.core.mix.mixal.assemble.SymbolTable;
import dev.mmixls.core.mix.mixal.expand.MixalStatement;
import dev.mmixls.core.mix.mixal.parse.Identifiers;
import dev.mmixls.core.mix.mixal.parse.PseudoOperation;
import dev.mmixls.core.model.DataArea;
import dev.mmixls.core.model.Operation;
import dev.mmixls.core.model.Symbol;
import dev.mmixls.core.syntax.Expr;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Works out which words each symbol stands for. */
final class DataAreaFinder {
  /** An array that EQU places has no known end. */
  private static final int ASSUMED_LENGTH = 100;

  private DataAreaFinder() {}

  static List<DataArea> of(AssembledProgram assembly) {
    // The symbols used as addresses of data, and whether each is used as an array.
    Map<String, Boolean> indexed = new HashMap<>();
    for (MixalStatement statement : assembly.statements()) {
      if (assembly.placementOf(statement).word() != null
          && statement.operation() instanceof Instruction instruction
          && instruction.addressesMemory()
          && !instruction.jumps()) {
        statement.operand(0).names().stream()
            .limit(statement.operand(0) instanceof Expr.Unary ? 0 : 1)
            .forEach(
                name ->
                    indexed.merge(
                        name.spelling(),
                        !statement.lacks(1)
                            || !(statement.operand(0) instanceof Expr.Name)
                            || instruction.kind() == Instruction.Kind.BLOCK
                            || instruction.kind() == Instruction.Kind.UNIT,
                        Boolean::logicalOr));
      }
    }
    List<SymbolTable.Definition> data =
        assembly.symbols().all().stream()
            .filter(
                each ->
                    each.value().isKnown()
                        && each.value().bits() >= 0
                        && each.value().bits() < Variant.WORDS)
            .filter(
                each ->
                    new SymbolViews(assembly).symbol(each).kind() == Symbol.Kind.DATA_LABEL
                        || (!each.value().isAddress() && indexed.containsKey(each.name())))
            .toList();
    NavigableSet<Integer> starts = new TreeSet<>(Set.of(Variant.WORDS));
    data.forEach(each -> starts.add(ExpressionEvaluator.number(each.value())));
    return data.stream()
        .map(
            each ->
                area(
                    assembly,
                    each,
                    requireNonNull(starts.higher(ExpressionEvaluator.number(each.value()))),
                    indexed.getOrDefault(each.name(), false)))
        .toList();
  }

  private static DataArea area(
      AssembledProgram assembly, SymbolTable.Definition symbol, int nextStart, boolean isArray) {
    int start = ExpressionEvaluator.number(symbol.value());
    MixalStatement first = assembly.fillerOf(start);
    Operation kind = first == null ? null : first.operation();
    MixalStatement definer = symbol.statement();
    int reserved =
        definer.operation() == PseudoOperation.ORIG
                && assembly.placementOf(definer).value().isAddress()
            ? ExpressionEvaluator.number(assembly.placementOf(definer).value()) - start
            : 0;
    int limit = 1;
    if (symbol.label() != null) {
      if (reserved > 0) {
        limit = reserved;
      } else if (first != null) {
        limit = nextStart - start;
      } else if (isArray) {
        limit = Math.min(nextStart - start, ASSUMED_LENGTH);
      }
    }
    int count = 1;
    while (count < limit
        && start + count < Variant.WORDS
        && (reserved > 0 || continues(assembly.fillerOf(start + count), first))) {
      count++;
    }
    return new DataArea(
        Identifiers.unmarked(symbol.name()),
        start,
        1,
        count,
        kind == PseudoOperation.ALF ? "ALF" : "word");
  }

  private static boolean continues(@Nullable MixalStatement next, @Nullable MixalStatement first) {
    return first == null ? next == null : next != null && next.operation() == first.operation();
  }
}
