package dev.mmixls.core.mmix.gnu.parse;

import dev.mmixls.core.model.Value;
import dev.mmixls.core.syntax.Expr;
import java.util.AbstractList;
import java.util.List;
import java.util.RandomAccess;

/** A list of operands that are all plain numbers, in less than half the memory of their trees. */
final class PackedConstants extends AbstractList<Expr> implements RandomAccess {
  /** Shorter lists, which include every instruction's, gain too little. */
  private static final int LEAST_OPERANDS = 4;

  /** For each operand its first column, its last column and its value, in 16, 16 and 32 bits. */
  private final long[] packed;

  private PackedConstants(long[] packed) {
    this.packed = packed;
  }

  /** An unmodifiable list equal to the operands. */
  static List<Expr> copyOf(List<Expr> operands) {
    if (operands.size() < LEAST_OPERANDS) {
      return List.copyOf(operands);
    }
    long[] packed = new long[operands.size()];
    for (int i = 0; i < packed.length; i++) {
      if (!(operands.get(i) instanceof Expr.Constant constant)
          || constant.value().isRegister()
          || constant.value().bits() >>> 32 != 0
          || constant.end() > 1 << 16) {
        return List.copyOf(operands);
      }
      packed[i] =
          (long) constant.start() << 48 | (constant.end() - 1L) << 32 | constant.value().bits();
    }
    return new PackedConstants(packed);
  }

  @Override
  public Expr get(int index) {
    long operand = packed[index];
    return new Expr.Constant(
        (int) (operand >>> 48),
        (int) (operand >>> 32 & 0xffff) + 1,
        Value.number(operand & 0xffffffffL));
  }

  @Override
  public int size() {
    return packed.length;
  }
}
