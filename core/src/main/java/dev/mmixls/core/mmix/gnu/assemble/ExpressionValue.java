package dev.mmixls.core.mmix.gnu.assemble;

import dev.mmixls.core.model.Value;
import org.jspecify.annotations.Nullable;

/**
 * The value of an expression: a number, a register or an address in a section, or the reason that
 * it has none.
 *
 * @param section where an address lies; null for one that the linker supplies
 */
public record ExpressionValue(Kind kind, long bits, @Nullable Section section) {
  static final ExpressionValue PENDING = new ExpressionValue(Kind.PENDING, 0, null);
  public static final ExpressionValue EXTERNAL = new ExpressionValue(Kind.EXTERNAL, 0, null);
  public static final ExpressionValue BROKEN = new ExpressionValue(Kind.BROKEN, 0, null);

  /** Where ld keeps the initial values of the registers that GREG allocates. */
  private static final Section REGISTER_CONTENTS =
      new Section(null, 0, ".MMIX.reg_contents", 0, Section.Rank.UNLOADED);

  /** Most numbers are small, and all registers. */
  private static final ExpressionValue[] SMALL_NUMBERS = small(Kind.NUMBER);

  private static final ExpressionValue[] REGISTERS = small(Kind.REGISTER);

  public enum Kind {
    NUMBER,
    ADDRESS,
    REGISTER,
    /** Not known yet. */
    PENDING,
    /** It depends on a symbol that no file defines. */
    EXTERNAL,
    /** After a mistake that has been reported. */
    BROKEN
  }

  private static ExpressionValue[] small(Kind kind) {
    ExpressionValue[] values = new ExpressionValue[256];
    for (int i = 0; i < values.length; i++) {
      values[i] = new ExpressionValue(kind, i, null);
    }
    return values;
  }

  public static ExpressionValue number(long bits) {
    return bits >>> 8 == 0
        ? SMALL_NUMBERS[(int) bits]
        : new ExpressionValue(Kind.NUMBER, bits, null);
  }

  public static ExpressionValue register(long number) {
    return number >>> 8 == 0
        ? REGISTERS[(int) number]
        : new ExpressionValue(Kind.REGISTER, number, null);
  }

  /** A register whose number the linker has chosen. */
  public static ExpressionValue allocatedRegister(long number) {
    return new ExpressionValue(Kind.REGISTER, number, REGISTER_CONTENTS);
  }

  boolean isAllocatedRegister() {
    return section == REGISTER_CONTENTS;
  }

  public static ExpressionValue address(long bits, @Nullable Section section) {
    return new ExpressionValue(Kind.ADDRESS, bits, section);
  }

  public boolean is(Kind wanted) {
    return kind == wanted;
  }

  public boolean isPure() {
    return kind == Kind.NUMBER || kind == Kind.ADDRESS;
  }

  public boolean isKnown() {
    return isPure() || kind == Kind.REGISTER;
  }

  public Value value() {
    return switch (kind) {
      case NUMBER -> Value.number(bits);
      case ADDRESS -> Value.address(bits);
      case REGISTER -> Value.register(bits);
      default -> Value.UNKNOWN;
    };
  }

  // Written out, since the generated methods are slow until the JVM has optimised them.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ExpressionValue that
        && kind == that.kind
        && bits == that.bits
        && section == that.section;
  }

  @Override
  public int hashCode() {
    return Long.hashCode(bits);
  }
}
