package dev.mmixls.core.mmix.mmixal.parse;

import dev.mmixls.core.model.Code;
import dev.mmixls.core.syntax.Characters;
import dev.mmixls.core.syntax.Expr;
import dev.mmixls.core.syntax.ExprParser;
import dev.mmixls.core.syntax.Operator;
import dev.mmixls.core.syntax.Problem;
import dev.mmixls.core.syntax.SyntaxError;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Parses the tokens of an operand field into expressions. */
public final class OperandParser {
  private final String text;
  private final List<OperandToken> tokens;
  private final List<Problem> problems;
  private int next;
  private int operators;

  private OperandParser(String text, List<OperandToken> tokens, List<Problem> problems) {
    this.text = text;
    this.tokens = tokens;
    this.problems = problems;
  }

  /** Whether an operand can start with this token. If the first cannot, the field is a comment. */
  public static boolean startsOperand(OperandToken token) {
    return token.sign().isEmpty()
        || token.sign().equals("(")
        || Operator.find(token.sign(), OperatorRules.UNARY) != null;
  }

  /** Parses at least one token. After an error, the last operand is {@link Expr.Invalid}. */
  static List<Expr> parse(String text, List<OperandToken> tokens, List<Problem> problems) {
    return new OperandParser(text, tokens, problems).operands();
  }

  private List<Expr> operands() {
    List<Expr> operands = new ArrayList<>();
    do {
      int first = next;
      try {
        operands.add(operand());
      } catch (SyntaxError error) {
        problems.add(error.problem());
        operands.add(invalidFrom(first));
        break;
      }
    } while (accept(","));
    return List.copyOf(operands);
  }

  private Expr invalidFrom(int first) {
    List<Expr> names = new ArrayList<>();
    for (OperandToken token : tokens.subList(first, tokens.size())) {
      if (token.atom() instanceof Expr.Name name) {
        names.add(name);
      }
    }
    int end = tokens.get(tokens.size() - 1).end();
    return new Expr.Invalid(
        first < tokens.size() ? tokens.get(first).start() : end, end, List.copyOf(names));
  }

  private Expr operand() throws SyntaxError {
    operators = 0;
    Expr expression = sum(primary());
    while (accept(")")) {
      OperandToken stray = counted();
      problems.add(
          new Problem(
              Code.UNBALANCED_PARENTHESIS,
              stray.start(),
              stray.end(),
              "This `)` has no `(`; the assembler supplies one at the start of the operand."));
      expression = sum(new Expr.Group(expression.start(), stray.end(), expression));
    }
    expectEnd();
    return expression;
  }

  private Expr sum(Expr first) throws SyntaxError {
    Expr left = term(first);
    for (Operator operator = accept(OperatorRules.WEAK);
        operator != null;
        operator = accept(OperatorRules.WEAK)) {
      int signStart = counted().start();
      Expr right = term(primary());
      left = new Expr.Binary(left.start(), right.end(), signStart, operator, left, right);
    }
    return left;
  }

  private Expr term(Expr first) throws SyntaxError {
    Expr left = first;
    for (Operator operator = accept(OperatorRules.STRONG);
        operator != null;
        operator = accept(OperatorRules.STRONG)) {
      int signStart = counted().start();
      Expr right = primary();
      left = new Expr.Binary(left.start(), right.end(), signStart, operator, left, right);
    }
    return left;
  }

  private Expr primary() throws SyntaxError {
    if (next == tokens.size()) {
      throw new SyntaxError(cutShort());
    }
    Operator operator = accept(OperatorRules.UNARY);
    if (operator != null) {
      int start = counted().start();
      Expr operand = primary();
      if (operator == Operator.REGISTER
          && operand instanceof Expr.Constant number
          && number.value().isPure()) {
        return new Expr.Constant(start, number.end(), SharedValues.register(number.value().bits()));
      }
      return new Expr.Unary(start, operand.end(), operator, operand);
    }
    if (accept("(")) {
      return group(counted());
    }
    OperandToken token = tokens.get(next++);
    if (token.atom() == null) {
      throw unexpected(token, "A number, a symbol or a register must come here, not ");
    }
    if (token.problem() != null) {
      problems.add(token.problem());
    }
    return token.atom();
  }

  private Expr group(OperandToken opening) throws SyntaxError {
    Expr inner = sum(primary());
    if (!accept(")")) {
      expectEnd();
      problems.add(
          new Problem(
              Code.UNBALANCED_PARENTHESIS,
              opening.start(),
              opening.end(),
              "This `(` has no `)`; the assembler supplies one at the end of the operand."));
    }
    return new Expr.Group(opening.start(), tokens.get(next - 1).end(), inner);
  }

  private void expectEnd() throws SyntaxError {
    if (next < tokens.size() && !tokens.get(next).sign().equals(",")) {
      throw unexpected(tokens.get(next), "An operator or a comma must come here, not ");
    }
  }

  private SyntaxError unexpected(OperandToken token, String expectation) {
    if (token.problem() != null && token.problem().isError()) {
      return new SyntaxError(token.problem());
    }
    String found =
        token.end() - token.start() == 1
            ? Characters.quoted(text.charAt(token.start()))
            : "`" + text.substring(token.start(), token.end()) + "`";
    return new SyntaxError(
        new Problem(Code.SYNTAX, token.start(), token.end(), expectation + found + "."));
  }

  private Problem cutShort() {
    OperandToken last = tokens.get(tokens.size() - 1);
    int rest = Characters.skipBlanks(text, last.end());
    if (last.sign().equals("%") || last.sign().equals("//")) {
      return new Problem(
          Code.SYNTAX,
          last.start(),
          last.end(),
          "Without a blank before it, `"
              + last.sign()
              + "` is an operator. Put a blank before the comment.");
    }
    if (rest < text.length() && "%/*;".indexOf(text.charAt(rest)) < 0) {
      return new Problem(
          Code.SYNTAX,
          last.start(),
          rest,
          "A blank ends the operands, so the rest of the line is a comment. Remove the blank after"
              + " `"
              + last.sign()
              + "`.");
    }
    return new Problem(
        Code.SYNTAX,
        last.start(),
        last.end(),
        "An operand is missing after `" + last.sign() + "`.");
  }

  /** Returns the token just accepted, and counts it against the limit on nesting. */
  private OperandToken counted() throws SyntaxError {
    OperandToken token = tokens.get(next - 1);
    ExprParser.count(++operators, token.start(), token.end());
    return token;
  }

  private boolean accept(String sign) {
    boolean found = next < tokens.size() && tokens.get(next).sign().equals(sign);
    next += found ? 1 : 0;
    return found;
  }

  private @Nullable Operator accept(List<Operator> binding) {
    String sign = next < tokens.size() ? tokens.get(next).sign() : "";
    Operator operator = sign.isEmpty() || sign.equals(",") ? null : Operator.find(sign, binding);
    next += operator == null ? 0 : 1;
    return operator;
  }
}
