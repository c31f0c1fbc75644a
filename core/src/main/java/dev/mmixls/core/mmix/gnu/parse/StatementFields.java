package dev.mmixls.core.mmix.gnu.parse;

import dev.mmixls.core.syntax.Expr;
import dev.mmixls.core.syntax.ParsedStatement;
import java.util.ArrayList;
import java.util.List;

/**
 * The fields of one statement of a line.
 *
 * @param from the column that counts as its first, where a label would start
 * @param restStart where its operands start, as text
 * @param restEnd where they end, before any separator or comment mark
 * @param names those in its operands, from left to right
 */
public record StatementFields(
    ParsedStatement syntax,
    int from,
    boolean hasColon,
    int restStart,
    int restEnd,
    List<Expr.Name> names) {
  StatementFields(ParsedStatement syntax, int from, boolean hasColon, int restStart, int restEnd) {
    this(syntax, from, hasColon, restStart, restEnd, namesIn(syntax.operands()));
  }

  private static List<Expr.Name> namesIn(List<Expr> operands) {
    List<Expr.Name> names = new ArrayList<>();
    for (Expr operand : operands) {
      if (!(operand instanceof Expr.Constant)) {
        names.addAll(operand.names());
      }
    }
    return List.copyOf(names);
  }
}
