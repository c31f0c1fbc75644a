package dev.mmixls.core.mmix.mmixal;

import dev.mmixls.core.model.Expression;
import dev.mmixls.core.model.Expression.Result;
import dev.mmixls.core.model.Place;
import dev.mmixls.core.model.Refusal;
import dev.mmixls.core.model.Symbol;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Parses a debugger's expression: MMIXAL's, with a register standing for its contents, and with
 * memory operands, floating-point constants, signed comparisons and logic added.
 */
final class WatchParser {
  private static final Pattern MEMORY = Pattern.compile("M([1248])\\s*\\[");
  private static final Pattern FLOAT = Pattern.compile("-?\\d+\\.\\d+([eE][-+]?\\d+)?");
  private static final List<String> COMPARISONS = List.of("==", "!=", "<=", ">=", "<", ">");
  private static final List<String> SIGNS =
      List.of("&&", "||", "==", "!=", "<=", ">=", "<<", ">>", "//");

  private final String text;
  private int next;
  private int operators;

  private WatchParser(String text) {
    this.text = text;
  }

  static Expression parse(String text) {
    WatchParser parser = new WatchParser(text.strip());
    Expression expression = parser.either();
    String rest = parser.sign();
    if (!rest.isEmpty()) {
      throw new Refusal(
          "An operator must come before `"
              + parser.text.substring(parser.next)
              + "`."
              + (rest.equals("=") ? " To compare, write `==`." : ""));
    }
    return expression;
  }

  private Expression either() {
    Expression result = both();
    while (accept("||")) {
      Expression left = result;
      Expression right = both();
      result =
          context ->
              truth(left.evaluate(context).value() != 0 || right.evaluate(context).value() != 0);
    }
    return result;
  }

  private Expression both() {
    Expression result = comparison();
    while (accept("&&")) {
      Expression left = result;
      Expression right = comparison();
      result =
          context ->
              truth(left.evaluate(context).value() != 0 && right.evaluate(context).value() != 0);
    }
    return result;
  }

  private Expression comparison() {
    Expression left = binary(Operator.Binding.WEAK);
    String sign = sign();
    if (!COMPARISONS.contains(sign) || !accept(sign)) {
      return left;
    }
    Expression right = binary(Operator.Binding.WEAK);
    IntPredicate holds =
        switch (sign) {
          case "==" -> order -> order == 0;
          case "!=" -> order -> order != 0;
          case "<=" -> order -> order <= 0;
          case ">=" -> order -> order >= 0;
          case "<" -> order -> order < 0;
          default -> order -> order > 0;
        };
    return context ->
        truth(
            holds.test(
                Long.compare(left.evaluate(context).value(), right.evaluate(context).value())));
  }

  private Expression binary(Operator.Binding binding) {
    Supplier<Expression> operand =
        binding == Operator.Binding.WEAK ? () -> binary(Operator.Binding.STRONG) : this::primary;
    Expression result = operand.get();
    for (Operator operator = Operator.find(sign(), binding);
        operator != null && accept(operator.sign());
        operator = Operator.find(sign(), binding)) {
      result = combine(operator, result, operand.get());
    }
    return result;
  }

  private static Expression combine(Operator operator, Expression left, Expression right) {
    return context -> {
      long x = left.evaluate(context).value();
      long y = right.evaluate(context).value();
      String objection = operator.objection(x, y);
      if (objection != null) {
        throw new Refusal(objection + ".");
      }
      return number(operator.apply(x, y));
    };
  }

  private Expression primary() {
    String sign = sign();
    Matcher memory = MEMORY.matcher(text).region(next, text.length());
    if (memory.lookingAt()) {
      advance(memory.end());
      int size = Integer.parseInt(memory.group(1));
      Expression address = closedBy("]");
      return context ->
          read(context, new Place.Cell(address.evaluate(context).value() & -size, size));
    }
    Matcher fraction = FLOAT.matcher(text).region(next, text.length());
    if (fraction.lookingAt()) {
      advance(fraction.end());
      return constant(Double.doubleToRawLongBits(Double.parseDouble(fraction.group())));
    }
    if (accept("(")) {
      return closedBy(")");
    }
    Operator unary = Operator.find(sign, Operator.Binding.UNARY);
    return unary != null && unary != Operator.SERIAL && accept(sign)
        ? unary(unary, primary())
        : atom();
  }

  private static Expression unary(Operator operator, Expression operand) {
    return switch (operator) {
      case NEGATE -> context -> number(-operand.evaluate(context).value());
      case COMPLEMENT -> context -> number(~operand.evaluate(context).value());
      case REGISTER -> context -> register(context, operand.evaluate(context).value());
      default -> operand;
    };
  }

  private Expression closedBy(String closing) {
    Expression inner = either();
    if (!accept(closing)) {
      throw new Refusal("A closing `" + closing + "` is missing.");
    }
    return inner;
  }

  private Expression atom() {
    if (next == text.length()) {
      throw new Refusal(
          text.isEmpty()
              ? "The expression is empty."
              : "The expression ends where an operand must come.");
    }
    Token token =
        text.charAt(next) == '"'
            ? Token.sign(next, next + 1, "\"")
            : OperandLexer.tokenAt(text, next);
    if (token.atom() == null) {
      throw new Refusal(
          token.problem() != null
              ? token.problem().message()
              : "A number, a symbol or a register must come here, not `" + token.sign() + "`.");
    }
    next = token.end();
    if (token.atom() instanceof Expr.Name name) {
      return context -> named(context, name.spelling());
    }
    return token.atom() instanceof Expr.Constant constant
        ? constant(constant.value().bits())
        : context -> number(context.frame().address());
  }

  private static Result named(Expression.Context context, String spelling) {
    Symbol symbol = context.lookUp(spelling);
    if (symbol == null) {
      throw new Refusal("`" + spelling + "` is not defined here.");
    }
    if (symbol.kind() == Symbol.Kind.SPECIAL_REGISTER) {
      return read(context, new Place.Special(symbol.name().substring(1)));
    }
    return symbol.value().isRegister()
        ? register(context, symbol.value().bits())
        : number(symbol.value().bits());
  }

  private static Result register(Expression.Context context, long number) {
    if (number >>> 8 != 0) {
      throw new Refusal("There is no register $" + number + ".");
    }
    return read(context, new Place.Register((int) number, context.frame().depth()));
  }

  private static Result read(Expression.Context context, Place place) {
    return new Result(context.read(place), place);
  }

  private static Expression constant(long value) {
    return context -> number(value);
  }

  private static Result number(long value) {
    return new Result(value, null);
  }

  private static Result truth(boolean value) {
    return number(value ? 1 : 0);
  }

  /** Skips blanks, and returns the next one or two characters as a sign; empty at the end. */
  private String sign() {
    next = Characters.skipBlanks(text, next);
    return SIGNS.stream()
        .filter(sign -> text.startsWith(sign, next))
        .findFirst()
        .orElse(text.substring(next, Math.min(next + 1, text.length())));
  }

  private boolean accept(String sign) {
    boolean found = sign().equals(sign);
    if (found) {
      advance(next + sign.length());
    }
    return found;
  }

  private void advance(int column) {
    next = column;
    if (++operators > OperandParser.MAX_OPERATORS) {
      throw new Refusal(
          "An expression can have at most "
              + OperandParser.MAX_OPERATORS
              + " operators and brackets.");
    }
  }
}
