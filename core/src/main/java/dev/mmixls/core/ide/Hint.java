package dev.mmixls.core.ide;

import dev.mmixls.core.model.Analysis;
import dev.mmixls.core.model.Operation;
import dev.mmixls.core.model.Statement;
import dev.mmixls.core.model.Symbol;
import dev.mmixls.core.model.Value;
import dev.mmixls.core.text.Position;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** An inlay hint: a short note that an editor shows inside a line. */
public record Hint(Position position, String label, Kind kind) {
  /** The kinds of hint, each of which can be switched off. */
  public enum Kind {
    REGISTERS,
    VALUES,
    BASE_ADDRESSES,
    ADDRESSES,
    COSTS,
    EXECUTION_COUNTS
  }

  /** {@code counts} says how often each line of the file ran, where that has been measured. */
  public static List<Hint> in(
      Analysis analysis,
      String file,
      int firstLine,
      int lastLine,
      Set<Kind> wanted,
      Map<Integer, Long> counts) {
    SymbolDescriber describer = new SymbolDescriber(analysis, file);
    List<Hint> hints = new ArrayList<>();
    int last = Math.min(lastLine, analysis.textOf(file).lineCount() - 1);
    for (int line = Math.max(0, firstLine); line <= last; line++) {
      List<Statement> statements = analysis.statementsOn(file, line);
      for (Statement statement : statements) {
        statement.operands().forEach(operand -> onOperand(statement, operand, describer, hints));
        Position end = statement.span().last();
        // The output is disassembled, which takes longer than all the other hints.
        List<Statement.Emitted> output =
            wanted.contains(Kind.ADDRESSES) ? statement.output() : List.of();
        if (!output.isEmpty()) {
          String address = describer.brief(Value.address(output.get(0).address()));
          hints.add(new Hint(end, "@" + address, Kind.ADDRESSES));
        }
        if (wanted.contains(Kind.COSTS)) {
          Optional.ofNullable(statement.operation())
              .map(Operation::briefCost)
              .ifPresent(cost -> hints.add(new Hint(end, cost, Kind.COSTS)));
        }
      }
      if (counts.containsKey(line) && !statements.isEmpty()) {
        hints.add(
            new Hint(
                statements.get(statements.size() - 1).span().last(),
                "×" + counts.get(line),
                Kind.EXECUTION_COUNTS));
      }
    }
    return hints.stream().filter(hint -> wanted.contains(hint.kind())).toList();
  }

  private static void onOperand(
      Statement statement, Statement.Operand operand, SymbolDescriber describer, List<Hint> hints) {
    Position end = operand.span().last();
    Value value = operand.value();
    boolean isName = operand.shape() == Statement.Shape.NAME;
    if (!operand.implied().isEmpty()) {
      hints.add(new Hint(end, "=" + operand.implied(), Kind.BASE_ADDRESSES));
    } else if (value.isRegister() && operand.shape() != Statement.Shape.CONSTANT) {
      hints.add(new Hint(end, "=" + describer.brief(value), Kind.REGISTERS));
    } else if (value.kind() == Value.Kind.NUMBER
        && (isName
            ? isOwnConstant(statement, operand)
            : operand.shape() == Statement.Shape.EXPRESSION
                && !isNegativeLiteral(statement, operand))) {
      String role = statement.roleOf(operand);
      String start = role.isEmpty() ? "=" : " " + role + "=";
      hints.add(new Hint(end, start + describer.brief(value), Kind.VALUES));
    }
  }

  private static boolean isOwnConstant(Statement statement, Statement.Operand operand) {
    return statement.occurrences().stream()
        .anyMatch(
            each ->
                each.span().equals(operand.span())
                    && each.symbol().kind() == Symbol.Kind.CONSTANT
                    && each.symbol().definition() != null);
  }

  private static boolean isNegativeLiteral(Statement statement, Statement.Operand operand) {
    return statement.computations().stream()
        .anyMatch(each -> each.whole().equals(operand.span()) && each.text().matches("-\\d+"));
  }
}
