package dev.mmixls.core.mmix.mmixal.assemble;

import dev.mmixls.core.mmix.mmixal.parse.OperatorRules;
import dev.mmixls.core.mmix.mmixal.parse.SharedValues;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Value;
import dev.mmixls.core.syntax.Expr;
import dev.mmixls.core.syntax.Operator;
import dev.mmixls.core.syntax.Problem;

/** Computes expressions, with MMIXAL's rules for pure values and registers. */
public final class ExpressionEvaluator {
  /** What names mean, and where problems go. */
  public interface Environment {
    Value valueOf(Expr.Name name);

    int serialOf(Expr.Name name);

    Value location();

    void report(Problem problem);
  }

  private final Environment environment;

  public ExpressionEvaluator(Environment environment) {
    this.environment = environment;
  }

  public Value evaluate(Expr expression) {
    if (expression instanceof Expr.Constant constant) {
      return constant.value();
    }
    if (expression instanceof Expr.Name name) {
      return environment.valueOf(name);
    }
    if (expression instanceof Expr.Binary binary) {
      Value left = evaluate(binary.left());
      Value right = evaluate(binary.right());
      return left.isKnown() && right.isKnown() ? combine(binary, left, right) : Value.UNKNOWN;
    }
    if (expression instanceof Expr.Unary unary) {
      return unary.operator() == Operator.SERIAL
          ? serial(unary)
          : apply(unary, evaluate(unary.operand()));
    }
    if (expression instanceof Expr.Group group) {
      return evaluate(group.inner());
    }
    return expression instanceof Expr.Here ? environment.location() : Value.UNKNOWN;
  }

  private Value serial(Expr.Unary unary) {
    Expr.Name name = unary.operand().bareName();
    if (name != null) {
      return Value.number(environment.serialOf(name));
    }
    environment.report(
        new Problem(
            Code.SYMBOL_EXPECTED,
            unary,
            "Unary `&` gives the serial number of a symbol, so a symbol must follow it."));
    return Value.UNKNOWN;
  }

  private Value apply(Expr.Unary unary, Value operand) {
    if (unary.operator() == Operator.IDENTITY || !operand.isKnown()) {
      return operand;
    }
    if (operand.isRegister()) {
      return misuse(
          unary,
          unary.operator() == Operator.REGISTER
              ? "This is a register already. Remove the `$`."
              : notForRegisters(unary.operator()));
    }
    return switch (unary.operator()) {
      case NEGATE -> SharedValues.number(-operand.bits());
      case COMPLEMENT -> Value.number(~operand.bits());
      default -> Value.register(operand.bits());
    };
  }

  private Value combine(Expr.Binary binary, Value left, Value right) {
    Operator operator = binary.operator();
    long x = left.bits();
    long y = right.bits();
    if (left.isPure() && right.isPure()) {
      boolean staysAddress =
          switch (operator) {
            case PLUS -> left.isAddress() != right.isAddress();
            case MINUS, OR -> left.isAddress() && !right.isAddress();
            case AND -> left.isAddress() && !right.isAddress() && y < 0;
            default -> false;
          };
      long result = OperatorRules.MMIXAL.apply(operator, x, y);
      String undefined = OperatorRules.MMIXAL.objection(operator, x, y);
      if (undefined != null) {
        environment.report(
            new Problem(
                Code.BAD_DIVISION,
                binary,
                undefined + "; the assembler takes the result to be " + result + "."));
      }
      return staysAddress ? Value.address(result) : SharedValues.number(result);
    }
    if (operator == Operator.PLUS) {
      return left.isRegister() && right.isRegister()
          ? misuse(
              binary,
              "Two register numbers cannot be added. To add what the registers hold, use an"
                  + " instruction such as `ADD`.")
          : Value.register(x + y);
    }
    if (operator != Operator.MINUS) {
      return misuse(binary, notForRegisters(operator));
    }
    if (left.isPure()) {
      return misuse(
          binary,
          "A register number cannot be subtracted from a pure number. To subtract what the register"
              + " holds, use `NEG` or `SUB`.");
    }
    return right.isRegister() ? Value.number(x - y) : Value.register(x - y);
  }

  private static String notForRegisters(Operator operator) {
    return "`"
        + operator.sign()
        + "` cannot be applied to a register. Expressions are computed before the program runs; use"
        + " an instruction to work on what a register holds.";
  }

  private Value misuse(Expr place, String message) {
    environment.report(new Problem(Code.REGISTER_ARITHMETIC, place, message));
    return Value.UNKNOWN;
  }
}
