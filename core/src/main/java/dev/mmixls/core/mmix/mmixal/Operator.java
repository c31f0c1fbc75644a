package dev.mmixls.core.mmix.mmixal;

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
}
