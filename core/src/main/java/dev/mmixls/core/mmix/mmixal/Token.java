package dev.mmixls.core.mmix.mmixal;

import dev.mmixls.core.syntax.Expr;
import dev.mmixls.core.syntax.Problem;
import org.jspecify.annotations.Nullable;

/**
 * A piece of an operand field.
 *
 * @param atom the expression, if this is a constant, a name or {@code @}
 * @param problem what is wrong with it, if anything
 */
record Token(int start, int end, String sign, @Nullable Expr atom, @Nullable Problem problem) {
  static Token sign(int start, int end, String sign) {
    return new Token(start, end, sign, null, null);
  }

  static Token atom(Expr atom) {
    return new Token(atom.start(), atom.end(), "", atom, null);
  }

  static Token invalid(Problem problem) {
    return new Token(problem.start(), problem.end(), "", null, problem);
  }
}
