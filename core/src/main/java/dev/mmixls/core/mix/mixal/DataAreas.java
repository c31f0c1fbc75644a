package dev.mmixls.core.mix.mixal;

import static java.util.Objects.requireNonNull;

import dev.mmixls.core.mix.isa.Instruction;
import dev.mmixls.core.mix.isa.Variant;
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
final class DataAreas {
  /** An array that EQU places has no known end. */
  private static final int ASSUMED_LENGTH = 100;

  private DataAreas() {}

  static List<DataArea> of(Assembly assembly) {
    // For each symbol that an instruction uses as the address of data, whether any adds an index to
    // it.
    Map<String, Boolean> indexed = new HashMap<>();
    for (Entry entry : assembly.entries) {
      if (entry.word != null
          && entry.operation() instanceof Instruction instruction
          && instruction.addressesMemory()
          && !instruction.jumps()) {
        entry.operand(0).names().stream()
            .limit(entry.operand(0) instanceof Expr.Unary ? 0 : 1)
            .forEach(
                name ->
                    indexed.merge(
                        name.spelling(),
                        !entry.lacks(1)
                            || !(entry.operand(0) instanceof Expr.Name)
                            || instruction.kind() != Instruction.Kind.FIELD,
                        Boolean::logicalOr));
      }
    }
    List<Symbols.Definition> data =
        assembly.symbols.all().stream()
            .filter(
                each ->
                    each.value().isKnown()
                        && each.value().bits() >= 0
                        && each.value().bits() < Variant.WORDS)
            .filter(
                each ->
                    assembly.symbols.symbol(each).kind() == Symbol.Kind.DATA_LABEL
                        || (!each.value().isAddress() && indexed.containsKey(each.name())))
            .toList();
    NavigableSet<Integer> starts = new TreeSet<>(Set.of(Variant.WORDS));
    data.forEach(each -> starts.add(Calculator.number(each.value())));
    return data.stream()
        .map(
            each ->
                area(
                    assembly,
                    each,
                    requireNonNull(starts.higher(Calculator.number(each.value()))),
                    indexed.getOrDefault(each.name(), false)))
        .toList();
  }

  private static DataArea area(
      Assembly assembly, Symbols.Definition symbol, int nextStart, boolean isArray) {
    int start = Calculator.number(symbol.value());
    Entry first = assembly.fillerOf(start);
    Operation kind = first == null ? null : first.operation();
    Entry definer = symbol.entry();
    int reserved =
        definer.operation() == Pseudo.ORIG && definer.value.isAddress()
            ? Calculator.number(definer.value) - start
            : 0;
    int limit =
        symbol.label() == null
            ? 1
            : reserved > 0
                ? reserved
                : first != null
                    ? nextStart - start
                    : isArray ? Math.min(nextStart - start, ASSUMED_LENGTH) : 1;
    int count = 1;
    while (count < limit
        && start + count < Variant.WORDS
        && (reserved > 0 || continues(assembly.fillerOf(start + count), first))) {
      count++;
    }
    return new DataArea(
        Words.unmarked(symbol.name()), start, 1, count, kind == Pseudo.ALF ? "ALF" : "word");
  }

  private static boolean continues(@Nullable Entry next, @Nullable Entry first) {
    return first == null ? next == null : next != null && next.operation() == first.operation();
  }
}
