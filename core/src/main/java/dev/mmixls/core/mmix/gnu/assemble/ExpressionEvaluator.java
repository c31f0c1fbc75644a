package dev.mmixls.core.mmix.gnu.assemble;

import dev.mmixls.core.mmix.gnu.expand.GnuStatement;
import dev.mmixls.core.mmix.gnu.parse.Directive;
import dev.mmixls.core.mmix.gnu.parse.GnuNotation;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Severity;
import dev.mmixls.core.syntax.Expr;
import dev.mmixls.core.syntax.Operator;
import dev.mmixls.core.syntax.Problem;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Computes the expressions of one statement, with what is known at the time. */
public final class ExpressionEvaluator {
  private static final GnuNotation ARITHMETIC = GnuNotation.PLAIN;

  private static final ExpressionValue.Kind[] UNKNOWN_KINDS = {
    ExpressionValue.Kind.BROKEN, ExpressionValue.Kind.PENDING
  };

  private final GnuStatement statement;
  private final ProgramValues values;
  private final Consumer<Problem> reporter;
  private long offset;

  /** The section of the last address that has been counted as its offset. */
  private @Nullable Section measured;

  public ExpressionEvaluator(
      GnuStatement statement, ProgramValues values, Consumer<Problem> reporter) {
    this.statement = statement;
    this.values = values;
    this.reporter = reporter;
  }

  /** An evaluator that reports nothing, for values that may still change or have been checked. */
  public static ExpressionEvaluator silent(GnuStatement statement, ProgramValues values) {
    return new ExpressionEvaluator(statement, values, problem -> {});
  }

  public ProgramValues knownValues() {
    return values;
  }

  /** In a list of data, the location moves on with each value. */
  public ExpressionEvaluator after(long bytes) {
    offset = bytes;
    return this;
  }

  void report(Code code, Expr place, String message) {
    reporter.accept(new Problem(code, place, message));
  }

  /** A number that the statement needs; {@code absent} if it is left out, or there is none. */
  public long number(int operand, long absent) {
    if (statement.lacks(operand)) {
      return absent;
    }
    ExpressionValue term = evaluate(statement.operand(operand));
    if (!term.is(ExpressionValue.Kind.NUMBER) && !term.is(ExpressionValue.Kind.BROKEN)) {
      report(
          term.isKnown() ? Code.NUMBER_EXPECTED : Code.FUTURE_REFERENCE,
          statement.operand(operand),
          term);
    }
    return term.is(ExpressionValue.Kind.NUMBER) ? term.bits() : absent;
  }

  private void report(Code code, Expr operand, ExpressionValue found) {
    reporter.accept(
        new Problem(
            code,
            Severity.ERROR,
            operand,
            "`"
                + statement.opcode()
                + "` needs a number here"
                + switch (found.kind()) {
                  case REGISTER -> ", not a register.";
                  case ADDRESS -> ", not an address. The distance between two labels is a number.";
                  case PENDING ->
                      " that is known by this line. Move its definition up"
                          + (statement.operation() == Directive.BYTE ? ", or use `.byte`." : ".");
                  default -> " that this file defines.";
                }));
  }

  /**
   * Where LOC or {@code .org} goes. A number that is computed from an address is in its section.
   */
  ExpressionValue destination() {
    measured = null;
    ExpressionValue target = evaluate(statement.operand(0));
    return target.is(ExpressionValue.Kind.NUMBER) && measured != null
        ? ExpressionValue.address(values.baseOf(measured) + target.bits(), measured)
        : target;
  }

  public ExpressionValue evaluate(Expr expression) {
    if (expression instanceof Expr.Constant constant) {
      return constant.value().isRegister()
          ? ExpressionValue.register(constant.value().bits())
          : ExpressionValue.number(constant.value().bits());
    }
    if (expression instanceof Expr.Name name) {
      return values.valueOf(statement, name);
    }
    if (expression instanceof Expr.Binary binary) {
      return combine(binary, evaluate(binary.left()), evaluate(binary.right()));
    }
    if (expression instanceof Expr.Unary unary) {
      ExpressionValue operand = evaluate(unary.operand());
      return unary.operator() == Operator.IDENTITY
          ? operand
          : plain(unary, unary.operator(), ExpressionValue.number(0), operand);
    }
    if (expression instanceof Expr.Group group) {
      return evaluate(group.inner());
    }
    if (expression instanceof Expr.Quoted) {
      report(
          Code.SYNTAX,
          expression,
          "`"
              + statement.opcode()
              + "` takes no string here. For its bytes use `.ascii`; for one character, `'c'`.");
    }
    if (expression instanceof Expr.Here && !statement.isInStruct) {
      return ExpressionValue.address(
          values.addressOf(statement) + offset, values.sectionOf(statement));
    }
    return expression.start() == expression.end()
        ? ExpressionValue.number(0)
        : ExpressionValue.BROKEN;
  }

  private ExpressionValue combine(Expr.Binary binary, ExpressionValue left, ExpressionValue right) {
    Operator operator = binary.operator();
    long bits = ARITHMETIC.apply(operator, left.bits(), right.bits());
    boolean adds = operator == Operator.PLUS;
    boolean sums = adds || operator == Operator.MINUS;
    if ((sums && right.is(ExpressionValue.Kind.NUMBER))
        || (adds && left.is(ExpressionValue.Kind.NUMBER))) {
      ExpressionValue moved = right.is(ExpressionValue.Kind.NUMBER) ? left : right;
      if (moved.isAllocatedRegister()) {
        return neighbour(binary, moved, bits - moved.bits());
      }
      return moved.isKnown() ? new ExpressionValue(moved.kind(), bits, moved.section()) : moved;
    }
    boolean relates = operator == Operator.MINUS || operator.compares();
    if (relates && left.isKnown() && left.kind() == right.kind()) {
      return left.section() == right.section() || values.isLinked()
          ? ExpressionValue.number(bits)
          : ExpressionValue.PENDING;
    }
    if (relates
        && right.is(ExpressionValue.Kind.EXTERNAL)
        && (left.is(ExpressionValue.Kind.ADDRESS) || left.is(ExpressionValue.Kind.EXTERNAL))) {
      return ExpressionValue.EXTERNAL;
    }
    ExpressionValue result = plain(binary, operator, left, right);
    boolean rounds =
        left.is(ExpressionValue.Kind.ADDRESS)
            && !movesLocation()
            && (operator == Operator.OR || (operator == Operator.AND && right.bits() < 0));
    return rounds && result.isKnown() ? ExpressionValue.address(bits, left.section()) : result;
  }

  /** To ld, the symbol of a GREG is the address of its initial value, so an offset is in bytes. */
  private ExpressionValue neighbour(Expr whole, ExpressionValue register, long bytes) {
    if (bytes % Long.BYTES == 0) {
      return ExpressionValue.allocatedRegister(register.bits() + bytes / Long.BYTES);
    }
    reporter.accept(
        new Problem(
            Code.REGISTER_ARITHMETIC,
            Severity.ERROR,
            whole,
            "GNU ld cannot link `"
                + statement.textOf(whole)
                + "`: an offset from a `GREG` counts 8 for each register. Name the register that"
                + " you mean; to add to what it holds, use an instruction with three operands."));
    return ExpressionValue.BROKEN;
  }

  /**
   * An operation that takes numbers alone. Where a location is wanted, addresses count as numbers.
   */
  private ExpressionValue plain(
      Expr whole, Operator operator, ExpressionValue left, ExpressionValue right) {
    for (ExpressionValue.Kind unknown : UNKNOWN_KINDS) {
      if (left.is(unknown) || right.is(unknown)) {
        return left.is(unknown) ? left : right;
      }
    }
    ExpressionValue misfit =
        !left.is(ExpressionValue.Kind.NUMBER) && (!left.isPure() || right.isPure()) ? left : right;
    if (!misfit.is(ExpressionValue.Kind.NUMBER) && !(misfit.isPure() && locates())) {
      report(
          misfit.is(ExpressionValue.Kind.REGISTER) ? Code.REGISTER_ARITHMETIC : Code.SYNTAX,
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
              + (statement.textOf(whole).contains(" ")
                  ? " A blank does not end the operands, so start a comment with `%`."
                  : ""));
      return ExpressionValue.BROKEN;
    }
    boolean takesOffsets = movesLocation() || operator == Operator.MINUS;
    long first = takesOffsets ? offsetOf(left) : left.bits();
    long second = takesOffsets ? offsetOf(right) : right.bits();
    String objection = ARITHMETIC.objection(operator, first, second);
    if (objection != null) {
      report(Code.BAD_DIVISION, whole, objection + "; the assembler divides by 1 instead.");
    }
    return ExpressionValue.number(ARITHMETIC.apply(operator, first, second));
  }

  /** GNU as computes before linking, when it knows of an address only its offset in the section. */
  private long offsetOf(ExpressionValue value) {
    Section section = value.section();
    if (section == null) {
      return value.bits();
    }
    measured = section;
    return value.bits() - values.baseOf(section);
  }

  private boolean movesLocation() {
    return statement.operation() == Directive.LOC
        || statement.operation() == Directive.ORG
        || statement.operation() == Directive.SPACE;
  }

  private boolean locates() {
    return movesLocation()
        || statement.operation() == Directive.IS
        || statement.operation() == Directive.SET;
  }
}
