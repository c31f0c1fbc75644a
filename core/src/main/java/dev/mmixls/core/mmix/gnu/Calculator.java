package dev.mmixls.core.mmix.gnu;

import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Severity;
import dev.mmixls.core.syntax.Expr;
import dev.mmixls.core.syntax.Operator;
import dev.mmixls.core.syntax.Problem;
import java.util.List;

/** Computes the expressions of one statement, with what is known at the time. */
final class Calculator {
  private static final GnuNotation ARITHMETIC = GnuNotation.PLAIN;

  private final Item item;
  private final boolean reports;
  private long offset;

  /** Only the last computation {@code reports} its problems, since earlier ones work on guesses. */
  Calculator(Item item, boolean reports) {
    this.item = item;
    this.reports = reports;
  }

  /** In a list of data, the location moves on with each value. */
  Calculator after(long bytes) {
    offset = bytes;
    return this;
  }

  void report(Code code, Expr place, String message) {
    if (reports) {
      item.report(code, place, message);
    }
  }

  /** A number that the statement needs; {@code absent} if it is left out, or there is none. */
  long number(int operand, long absent) {
    if (item.lacks(operand)) {
      return absent;
    }
    Term term = evaluate(item.operand(operand));
    if (!term.is(Term.Kind.NUMBER) && !term.is(Term.Kind.BROKEN)) {
      report(
          term.isKnown() ? Code.NUMBER_EXPECTED : Code.FUTURE_REFERENCE,
          item.operand(operand),
          term);
    }
    return term.is(Term.Kind.NUMBER) ? term.bits() : absent;
  }

  private void report(Code code, Expr operand, Term found) {
    if (reports) {
      item.report(
          new Problem(
              code,
              Severity.ERROR,
              operand,
              "`"
                  + item.opcode()
                  + "` needs a number here"
                  + switch (found.kind()) {
                    case REGISTER -> ", not a register.";
                    case ADDRESS ->
                        ", not an address. The distance between two labels is a number.";
                    case PENDING ->
                        " that is known by this line. Move its definition up"
                            + (item.operation() == Directive.BYTE ? ", or use `.byte`." : ".");
                    default -> " that this file defines.";
                  }));
    }
  }

  Term evaluate(Expr expression) {
    if (expression instanceof Expr.Constant constant) {
      return constant.value().isRegister()
          ? Term.register(constant.value().bits())
          : Term.number(constant.value().bits());
    }
    if (expression instanceof Expr.Name name) {
      return item.unit.symbols.valueOf(item, name);
    }
    if (expression instanceof Expr.Binary binary) {
      return combine(binary, evaluate(binary.left()), evaluate(binary.right()));
    }
    if (expression instanceof Expr.Unary unary) {
      Term operand = evaluate(unary.operand());
      return unary.operator() == Operator.IDENTITY
          ? operand
          : plain(unary, unary.operator(), Term.number(0), operand);
    }
    if (expression instanceof Expr.Group group) {
      return evaluate(group.inner());
    }
    if (expression instanceof Expr.Quoted) {
      report(
          Code.SYNTAX,
          expression,
          "`"
              + item.opcode()
              + "` takes no string here. For its bytes use `.ascii`; for one character, `'c'`.");
    }
    return expression instanceof Expr.Here
        ? Term.address(item.address + offset, item.section)
        : expression.start() == expression.end() ? Term.number(0) : Term.BROKEN;
  }

  private Term combine(Expr.Binary binary, Term left, Term right) {
    Operator operator = binary.operator();
    long bits = ARITHMETIC.apply(operator, left.bits(), right.bits());
    boolean adds = operator == Operator.PLUS;
    boolean sums = adds || operator == Operator.MINUS;
    if ((sums && right.is(Term.Kind.NUMBER)) || (adds && left.is(Term.Kind.NUMBER))) {
      Term moved = right.is(Term.Kind.NUMBER) ? left : right;
      return moved.isKnown() ? new Term(moved.kind(), bits, moved.section()) : moved;
    }
    boolean relates = operator == Operator.MINUS || operator.compares();
    if (relates && left.isKnown() && left.kind() == right.kind()) {
      return left.section() == right.section() || item.unit.isLinked()
          ? Term.number(bits)
          : Term.PENDING;
    }
    if (relates
        && right.is(Term.Kind.EXTERNAL)
        && (left.is(Term.Kind.ADDRESS) || left.is(Term.Kind.EXTERNAL))) {
      return Term.EXTERNAL;
    }
    Term result = plain(binary, operator, left, right);
    boolean rounds =
        left.is(Term.Kind.ADDRESS)
            && (operator == Operator.OR || (operator == Operator.AND && right.bits() < 0));
    return rounds && result.isKnown() ? Term.address(bits, left.section()) : result;
  }

  /**
   * An operation that takes numbers alone. Where a location is wanted, addresses count as numbers.
   */
  private Term plain(Expr whole, Operator operator, Term left, Term right) {
    for (Term.Kind unknown : List.of(Term.Kind.BROKEN, Term.Kind.PENDING)) {
      if (left.is(unknown) || right.is(unknown)) {
        return left.is(unknown) ? left : right;
      }
    }
    Term misfit = !left.is(Term.Kind.NUMBER) && (!left.isPure() || right.isPure()) ? left : right;
    if (!misfit.is(Term.Kind.NUMBER) && !(misfit.isPure() && locates())) {
      report(
          misfit.is(Term.Kind.REGISTER) ? Code.REGISTER_ARITHMETIC : Code.SYNTAX,
          whole,
          "`"
              + operator.sign()
              + "` cannot be applied to "
              + switch (misfit.kind()) {
                case REGISTER -> "a register.";
                case ADDRESS ->
                    "an address, which only the linker knows. An address takes an offset, or the"
                        + " distance to another.";
                default -> "a symbol that this file does not define.";
              }
              + (item.textOf(whole).contains(" ")
                  ? " A blank does not end the operands, so start a comment with `%`."
                  : ""));
      return Term.BROKEN;
    }
    String objection = ARITHMETIC.objection(operator, left.bits(), right.bits());
    if (objection != null) {
      report(Code.BAD_DIVISION, whole, objection + "; the assembler divides by 1 instead.");
    }
    return Term.number(ARITHMETIC.apply(operator, left.bits(), right.bits()));
  }

  private boolean locates() {
    return item.operation() instanceof Directive directive
        && (directive == Directive.LOC
            || directive == Directive.ORG
            || directive == Directive.SPACE
            || directive == Directive.IS
            || directive == Directive.SET);
  }
}
