package dev.mmixls.core.mmix.gnu;

import dev.mmixls.core.model.Value;
import org.jspecify.annotations.Nullable;

/**
 * The value of an expression as the assembler works with it.
 *
 * @param section where an address lies; null for one that the linker supplies
 */
record Term(Kind kind, long bits, @Nullable Section section) {
  static final Term PENDING = new Term(Kind.PENDING, 0, null);
  static final Term EXTERNAL = new Term(Kind.EXTERNAL, 0, null);
  static final Term BROKEN = new Term(Kind.BROKEN, 0, null);

  enum Kind {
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

  static Term number(long bits) {
    return new Term(Kind.NUMBER, bits, null);
  }

  static Term register(long number) {
    return new Term(Kind.REGISTER, number, null);
  }

  static Term address(long bits, @Nullable Section section) {
    return new Term(Kind.ADDRESS, bits, section);
  }

  boolean is(Kind wanted) {
    return kind == wanted;
  }

  boolean isPure() {
    return kind == Kind.NUMBER || kind == Kind.ADDRESS;
  }

  boolean isKnown() {
    return isPure() || kind == Kind.REGISTER;
  }

  Value value() {
    return switch (kind) {
      case NUMBER -> Value.number(bits);
      case ADDRESS -> Value.address(bits);
      case REGISTER -> Value.register(bits);
      default -> Value.UNKNOWN;
    };
  }
}
