package dev.mmixls.core.mix.mixal;

import dev.mmixls.core.model.Value;
import dev.mmixls.core.syntax.Operator;
import java.util.Locale;

/** The conditions of conditional assembly. One with a mistake does not hold. */
final class Tests {
  private Tests() {}

  static boolean holds(Entry entry, Pseudo pseudo) {
    if (entry.syntax.isBroken()) {
      return false;
    }
    if (pseudo == Pseudo.IFD) {
      return isDefined(entry);
    }
    Operator relation =
        switch (entry
            .card
            .text()
            .substring(entry.card.restStart(), entry.card.restStart() + 2)
            .toUpperCase(Locale.ROOT)) {
          case "EQ" -> Operator.EQUAL;
          case "NE" -> Operator.NOT_EQUAL;
          case "LT" -> Operator.LESS;
          case "LE" -> Operator.AT_MOST;
          case "GT" -> Operator.GREATER;
          default -> Operator.AT_LEAST;
        };
    if (pseudo == Pseudo.IFC) {
      return entry.textOf(entry.operand(0)).equals(entry.textOf(entry.operand(1)))
          == (relation == Operator.EQUAL);
    }
    Value left = new Calculator(entry, true).evaluate(entry.operand(0));
    Value right = new Calculator(entry, true).evaluate(entry.operand(1));
    return left.isKnown()
        && right.isKnown()
        && relation.holds(Calculator.number(left), Calculator.number(right));
  }

  private static boolean isDefined(Entry entry) {
    String operand = entry.operandText();
    if (!Words.isSymbol(operand)) {
      entry.report(
          Mistake.CONDITION.at(
              entry.syntax.opcodeStart(), entry.syntax.end(), "`IFD` needs one symbol."));
      return false;
    }
    return entry.assembly.symbols.above(entry, entry.operand(0).names().get(0)) != null;
  }
}
