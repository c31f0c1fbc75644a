package dev.mmixls.core.syntax;

import static java.util.Objects.requireNonNull;

import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Limits;
import java.util.ArrayList;
import java.util.List;

/** Parses expressions in a dialect's notation. Blanks may stand between their parts. */
public class ExprParser {
  protected final String text;
  protected int next;

  private final Notation notation;
  private final List<List<Operator>> levels;
  private int operators;

  /**
   * {@code looser} are further levels of operators, which bind less than all the notation's own.
   */
  public ExprParser(Notation notation, List<List<Operator>> looser, String text, int start) {
    this.notation = notation;
    this.levels = new ArrayList<>(looser);
    levels.addAll(notation.levels());
    this.text = text;
    this.next = start;
  }

  public final Expr expression() throws SyntaxError {
    operators = 0;
    return binary(0);
  }

  /** The next character that is not a blank; zero at the end. */
  public final char peek() {
    return Characters.at(text, Characters.skipBlanks(text, next));
  }

  public final boolean accept(char character) {
    boolean found = peek() == character;
    next = found ? Characters.skipBlanks(text, next) + 1 : next;
    return found;
  }

  /** Operators of this level or tighter. */
  private Expr binary(int least) throws SyntaxError {
    Expr left = primary();
    while (true) {
      int signStart = Characters.skipBlanks(text, next);
      String sign = Operator.signAt(text, signStart);
      int level = sign.isEmpty() ? levels.size() : least;
      while (level < levels.size() && Operator.find(sign, levels.get(level)) == null) {
        level++;
      }
      if (level == levels.size()) {
        return left;
      }
      advance(signStart, signStart + sign.length());
      Expr right = binary(level + 1);
      left =
          new Expr.Binary(
              left.start(),
              right.end(),
              signStart,
              requireNonNull(Operator.find(sign, levels.get(level))),
              left,
              right);
    }
  }

  protected Expr primary() throws SyntaxError {
    int start = Characters.skipBlanks(text, next);
    if (start == text.length()) {
      throw new SyntaxError(
          Code.SYNTAX,
          Math.max(0, next - 1),
          next,
          "The expression ends where an operand must come.");
    }
    char first = text.charAt(start);
    if (first == '(' || first == '[') {
      Expr inner = bracketed(start, start + 1);
      return new Expr.Group(start, next, inner);
    }
    Operator unary = Operator.find(String.valueOf(first), notation.unary());
    if (unary != null) {
      advance(start, start + 1);
      Expr operand = primary();
      return new Expr.Unary(start, operand.end(), unary, operand);
    }
    Expr atom = notation.atom(text, start);
    if (atom == null) {
      throw new SyntaxError(
          Code.SYNTAX,
          start,
          start + 1,
          "A number, a symbol or a register must come here, not " + Characters.quoted(first) + ".");
    }
    next = atom.end();
    return atom;
  }

  /** What stands between the bracket that ends at {@code end} and its match. */
  protected final Expr bracketed(int start, int end) throws SyntaxError {
    char closing = text.charAt(end - 1) == '(' ? ')' : ']';
    advance(start, end);
    Expr inner = binary(0);
    if (!accept(closing)) {
      throw new SyntaxError(Code.SYNTAX, start, end, "A closing `" + closing + "` is missing.");
    }
    return inner;
  }

  private void advance(int start, int end) throws SyntaxError {
    next = end;
    count(++operators, start, end);
  }

  /** Bounds the depth of every recursion over an expression. */
  public static void count(int operators, int start, int end) throws SyntaxError {
    if (operators > Limits.OPERATORS) {
      throw new SyntaxError(
          Code.LIMIT,
          start,
          end,
          "An expression can have at most "
              + Limits.OPERATORS
              + " operators and brackets. Give parts of it names.");
    }
  }
}
