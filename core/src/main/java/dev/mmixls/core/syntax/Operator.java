package dev.mmixls.core.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The operators of all dialects. Each dialect has its own choice of them, precedence and
 * arithmetic.
 */
public enum Operator {
  IDENTITY("+"),
  NEGATE("-"),
  COMPLEMENT("~"),
  REGISTER("$"),
  SERIAL("&"),
  TIMES("*"),
  FRACTION("//"),
  DIVIDE("/"),
  REMAINDER("%"),
  SHIFT_LEFT("<<"),
  SHIFT_RIGHT(">>"),
  AND("&"),
  PLUS("+"),
  MINUS("-"),
  OR("|"),
  XOR("^"),
  EQUAL("=="),
  NOT_EQUAL("!="),
  DIFFERENT("<>"),
  LESS("<"),
  AT_MOST("<="),
  GREATER(">"),
  AT_LEAST(">="),
  BOTH("&&"),
  EITHER("||"),
  /** MIXAL's {@code L:R}. */
  FIELD(":"),
  /** A value and a field in parentheses. */
  SELECT("("),
  /** The parts of a W-value. */
  THEN(","),
  LITERAL("=");

  private static final List<Operator> ALL = List.of(values());

  private final String sign;

  Operator(String sign) {
    this.sign = sign;
  }

  public String sign() {
    return sign;
  }

  public static @Nullable Operator find(String sign, List<Operator> candidates) {
    for (int i = 0; i < candidates.size(); i++) {
      if (candidates.get(i).sign.equals(sign)) {
        return candidates.get(i);
      }
    }
    return null;
  }

  /** The longest sign that starts at a column; empty if none does. */
  public static String signAt(String text, int column) {
    String longest = "";
    if (column < text.length()
        && !Character.isLetterOrDigit(text.charAt(column))
        && text.charAt(column) != ',') {
      for (Operator operator : ALL) {
        if (operator.sign.length() > longest.length() && text.startsWith(operator.sign, column)) {
          longest = operator.sign;
        }
      }
    }
    return longest;
  }

  public boolean compares() {
    return compareTo(EQUAL) >= 0 && compareTo(AT_LEAST) <= 0;
  }

  /** For a comparison, whether it holds between two signed numbers. */
  public boolean holds(long x, long y) {
    return switch (this) {
      case EQUAL -> x == y;
      case LESS -> x < y;
      case AT_MOST -> x <= y;
      case GREATER -> x > y;
      case AT_LEAST -> x >= y;
      default -> x != y;
    };
  }

  /** For the operators on which all 64-bit dialects agree. A unary one takes {@code y}. */
  public long onOctabytes(long x, long y) {
    return switch (this) {
      case IDENTITY -> y;
      case NEGATE -> -y;
      case COMPLEMENT -> ~y;
      case PLUS -> x + y;
      case MINUS -> x - y;
      case TIMES -> x * y;
      case SHIFT_LEFT -> y >>> 6 == 0 ? x << y : 0;
      case SHIFT_RIGHT -> y >>> 6 == 0 ? x >>> y : 0;
      case AND -> x & y;
      case OR -> x | y;
      case XOR -> x ^ y;
      default -> throw new IllegalArgumentException(sign);
    };
  }
}
