package dev.mmixls.core.mmix.gnu.view;

import dev.mmixls.core.mmix.gnu.assemble.AssembledUnit;
import dev.mmixls.core.mmix.gnu.assemble.ExpressionValue;
import dev.mmixls.core.mmix.gnu.assemble.ProgramValues;
import dev.mmixls.core.mmix.gnu.parse.Identifiers;
import dev.mmixls.core.model.Analysis;
import dev.mmixls.core.syntax.Expr;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tells a symbol that a GNU source leaves to another file from one that it has got wrong. */
public final class ExternalSymbols {
  private ExternalSymbols() {}

  /**
   * Whether symbols are undefined, and all on purpose: GCC has written their file, or it declares
   * them with {@code .extern} or {@code .global}. False in any other dialect.
   */
  public static boolean areIntended(Analysis analysis) {
    if (!(analysis instanceof GnuAnalysis gnu)) {
      return false;
    }
    ProgramValues values = gnu.assembly.values();
    List<AssembledUnit> open =
        gnu.assembly.linked().own().stream()
            .filter(unit -> undefined(unit, values).findAny().isPresent())
            .toList();
    return !open.isEmpty()
        && open.stream()
            .allMatch(
                unit ->
                    unit.translation.source.compiled
                        || undefined(unit, values).allMatch(declaredIn(unit)));
  }

  private static Stream<String> undefined(AssembledUnit unit, ProgramValues values) {
    return unit.assembled()
        .flatMap(
            statement ->
                statement.usedNames().stream()
                    .filter(
                        name -> values.valueOf(statement, name).is(ExpressionValue.Kind.EXTERNAL))
                    .map(statement::qualify));
  }

  private static Predicate<String> declaredIn(AssembledUnit unit) {
    Set<String> external =
        unit.assembled()
            .filter(statement -> statement.opcode().equalsIgnoreCase(".extern"))
            .flatMap(
                statement ->
                    Arrays.stream(statement.line.rest().text().split("[\\s,]+"))
                        .filter(Identifiers::isName)
                        .map(name -> statement.qualify(new Expr.Name(0, 0, name))))
            .collect(Collectors.toSet());
    return name -> external.contains(name) || unit.symbols.exports(name);
  }
}
