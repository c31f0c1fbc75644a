package dev.mmixls.core.mmix.mmixal;

import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The operators of expressions. */
enum Operator {
  IDENTITY("+", Binding.UNARY),
  NEGATE("-", Binding.UNARY),
  COMPLEMENT("~", Binding.UNARY),
  REGISTER("$", Binding.UNARY),
  SERIAL("&", Binding.UNARY),
  TIMES("*", Binding.STRONG),
  FRACTION("//", Binding.STRONG),
  DIVIDE("/", Binding.STRONG),
  REMAINDER("%", Binding.STRONG),
  SHIFT_LEFT("<<", Binding.STRONG),
  SHIFT_RIGHT(">>", Binding.STRONG),
  AND("&", Binding.STRONG),
  PLUS("+", Binding.WEAK),
  MINUS("-", Binding.WEAK),
  OR("|", Binding.WEAK),
  XOR("^", Binding.WEAK);

  enum Binding {
    UNARY,
    STRONG,
    WEAK
  }

  private static final List<Operator> ALL = List.of(values());

  private final String sign;
  private final Binding binding;

  Operator(String sign, Binding binding) {
    this.sign = sign;
    this.binding = binding;
  }

  static @Nullable Operator find(String sign, Binding binding) {
    for (Operator operator : ALL) {
      if (operator.binding == binding && operator.sign.equals(sign)) {
        return operator;
      }
    }
    return null;
  }

  String sign() {
    return sign;
  }

  /** Why this binary operation is undefined for these operands, or null if it is not. */
  @Nullable String objection(long x, long y) {
    if (this == FRACTION && Long.compareUnsigned(x, y) >= 0) {
      return "`x//y` is a fraction scaled by 2 to the 64th, so x must be less than y";
    }
    return (this == DIVIDE || this == REMAINDER) && y == 0 ? "Division by zero" : null;
  }

  /**
   * A binary operation on unsigned octabytes. Where it is undefined, the result is that of mmixal.
   */
  long apply(long x, long y) {
    if (objection(x, y) != null) {
      return this == DIVIDE ? 0 : x;
    }
    return switch (this) {
      case PLUS -> x + y;
      case MINUS -> x - y;
      case TIMES -> x * y;
      case DIVIDE -> Long.divideUnsigned(x, y);
      case REMAINDER -> Long.remainderUnsigned(x, y);
      case FRACTION -> unsigned(x).shiftLeft(64).divide(unsigned(y)).longValue();
      case SHIFT_LEFT -> y >>> 6 == 0 ? x << y : 0;
      case SHIFT_RIGHT -> y >>> 6 == 0 ? x >>> y : 0;
      case AND -> x & y;
      case OR -> x | y;
      default -> x ^ y;
    };
  }

  private static BigInteger unsigned(long value) {
    return new BigInteger(Long.toUnsignedString(value));
  }
}
