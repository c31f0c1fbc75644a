package dev.mmixls.core.mix.machine.state;

import dev.mmixls.core.mix.isa.Opcode;
import dev.mmixls.core.mix.isa.Word;

/**
 * The arithmetic of the floating-point attachment, TAOCP section 4.2.1. Byte 1 of a word is an
 * exponent of 64 in excess 32, and the other four are a fraction. A result is a word, which has the
 * bit {@link #OVERFLOW} too if the toggle is to go on.
 */
public final class FloatingPoint {
  /** The sign bit of an int, which no word uses. */
  public static final int OVERFLOW = Integer.MIN_VALUE;

  /** Where FCMP finds its tolerance. */
  public static final int EPSILON = 0;

  private static final int BYTE_BITS = 6;
  private static final int BASE = 1 << BYTE_BITS;
  private static final int EXCESS = BASE / 2;
  private static final int PLACES = 4;
  private static final int FRACTION_BITS = PLACES * BYTE_BITS;

  /** The bytes that are kept to the right of a fraction until it is rounded. */
  private static final int GUARD = 5;

  private FloatingPoint() {}

  /** FADD, FSUB, FMUL or FDIV, by its C field. */
  public static int arithmetic(int code, int u, int v) {
    return switch (code) {
      case Opcode.ADD -> add(u, v);
      case Opcode.SUB -> add(u, v ^ Word.SIGN);
      case Opcode.MUL -> multiply(u, v);
      default -> divide(u, v);
    };
  }

  /** A sum of zero keeps the sign of the first operand. */
  private static int add(int u, int v) {
    int exponent = Math.max(normalExponent(u), normalExponent(v));
    long sum =
        aligned(u, normalFraction(u), exponent - normalExponent(u))
            + aligned(v, normalFraction(v), exponent - normalExponent(v));
    int sign = sum < 0 ? Word.SIGN : 0;
    return normalize(sum == 0 ? u & Word.SIGN : sign, exponent - PLACES - GUARD, Math.abs(sum));
  }

  /**
   * A signed fraction with its guard bytes, moved right. Beyond those bytes only its sign matters,
   * so it is moved no further.
   */
  private static long aligned(int word, long fraction, int distance) {
    long moved = fraction << (BYTE_BITS * Math.max(0, GUARD - distance));
    long kept = distance > GUARD ? Long.signum(fraction) : moved;
    return (word & Word.SIGN) == 0 ? kept : -kept;
  }

  private static int multiply(int u, int v) {
    return normalize(
        (u ^ v) & Word.SIGN,
        exponent(u) + exponent(v) - EXCESS - 2 * PLACES,
        fraction(u) * fraction(v));
  }

  /** Knuth leaves rA undefined after a division by zero. It is cleared, as DIV clears it. */
  private static int divide(int u, int v) {
    long divisor = normalFraction(v);
    if (divisor == 0) {
      return OVERFLOW;
    }
    int places = GUARD + 1;
    long dividend = normalFraction(u) << (BYTE_BITS * places);
    // A remainder sets the last bit, so that the quotient is not taken for a tie.
    long quotient = dividend / divisor | Long.signum(dividend % divisor);
    return normalize(
        (u ^ v) & Word.SIGN, normalExponent(u) - normalExponent(v) + EXCESS - places, quotient);
  }

  /** FLOT. */
  public static int fromInteger(int word) {
    return normalize(word & Word.SIGN, EXCESS, word & Word.MAGNITUDE);
  }

  /** FIX. An integer that is too large keeps its low five bytes. */
  public static int toInteger(int word) {
    int places = Math.max(-PLACES - 1, Math.min(exponent(word) - EXCESS - PLACES, PLACES + 1));
    long integer = scaled(fraction(word), places);
    return (integer > Word.MAGNITUDE ? OVERFLOW : 0)
        | (word & Word.SIGN)
        | (int) (integer & Word.MAGNITUDE);
  }

  /**
   * FCMP: 0 if the two differ by at most epsilon times the power of 64 that the larger exponent
   * stands for, and else the sign of the difference. Epsilon is a fraction of five bytes.
   */
  public static int compare(int u, int v, int epsilon) {
    int exponent = Math.max(exponent(u), exponent(v));
    long difference =
        aligned(u, fraction(u), exponent - exponent(u))
            - aligned(v, fraction(v), exponent - exponent(v));
    long tolerance = (long) (epsilon & Word.MAGNITUDE) << (BYTE_BITS * (GUARD - 1));
    return Math.abs(difference) <= tolerance ? 0 : Long.signum(difference);
  }

  /**
   * Algorithm N, for a magnitude whose radix point is at its right. An exponent that does not fit
   * is kept modulo 64.
   */
  private static int normalize(int sign, int exponent, long magnitude) {
    if (magnitude == 0) {
      return sign;
    }
    int length = bytesIn(magnitude);
    long fraction = scaled(magnitude, PLACES - length);
    if (fraction >>> FRACTION_BITS != 0) {
      fraction >>>= BYTE_BITS;
      length++;
    }
    int packed = Math.floorMod(exponent + length, BASE);
    return (packed == exponent + length ? 0 : OVERFLOW)
        | sign
        | packed << FRACTION_BITS
        | (int) fraction;
  }

  /** Times a power of 64, to the nearest integer. Step N5 makes a tie odd, since 64/2 is even. */
  private static long scaled(long magnitude, int places) {
    if (places >= 0) {
      return magnitude << (BYTE_BITS * places);
    }
    int bits = -BYTE_BITS * places;
    long kept = magnitude >>> bits;
    long dropped = magnitude - (kept << bits);
    long half = 1L << (bits - 1);
    if (dropped == half) {
      return kept | 1;
    }
    return dropped > half ? kept + 1 : kept;
  }

  private static int bytesIn(long magnitude) {
    return (Long.SIZE - Long.numberOfLeadingZeros(magnitude) + BYTE_BITS - 1) / BYTE_BITS;
  }

  private static int exponent(int word) {
    return Word.byteAt(word, 1);
  }

  private static long fraction(int word) {
    return word & ((1 << FRACTION_BITS) - 1);
  }

  /** It may be negative, which is no underflow yet. That of zero is below all others. */
  private static int normalExponent(int word) {
    return fraction(word) == 0 ? -PLACES : exponent(word) - PLACES + bytesIn(fraction(word));
  }

  private static long normalFraction(int word) {
    return fraction(word) << (BYTE_BITS * (PLACES - bytesIn(fraction(word))));
  }
}
