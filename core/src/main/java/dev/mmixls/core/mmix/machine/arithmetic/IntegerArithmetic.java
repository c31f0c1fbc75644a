package dev.mmixls.core.mmix.machine.arithmetic;

/** The integer operations that take more than one Java operator. */
public final class IntegerArithmetic {
  private static final long LOW_TETRA = 0xffff_ffffL;

  private IntegerArithmetic() {}

  public static boolean sumOverflows(long y, long z, long sum) {
    return ((y ^ sum) & (z ^ sum)) < 0;
  }

  public static boolean differenceOverflows(long y, long z, long difference) {
    return ((y ^ z) & (y ^ difference)) < 0;
  }

  public static boolean productOverflows(long y, long z) {
    return Math.multiplyHigh(y, z) != (y * z) >> 63;
  }

  public static long unsignedHighProduct(long y, long z) {
    return Math.multiplyHigh(y, z) + ((y >> 63) & z) + ((z >> 63) & y);
  }

  /** Divides an unsigned 128-bit number whose high half is below the divisor. */
  public static long divide(long high, long low, long divisor) {
    if (high == 0) {
      return Long.divideUnsigned(low, divisor);
    }
    // Long division in two digits of 32 bits, with the divisor scaled until its top bit is set.
    int scale = Long.numberOfLeadingZeros(divisor);
    long scaled = divisor << scale;
    long top = high << scale | low >>> 1 >>> (63 - scale);
    long rest = low << scale;
    long first = quotientDigit(top, rest >>> 32, scaled);
    long remainder = (top << 32 | rest >>> 32) - first * scaled;
    return first << 32 | quotientDigit(remainder, rest & LOW_TETRA, scaled);
  }

  /** Divides {@code top}, which is below the divisor, followed by one more digit. */
  private static long quotientDigit(long top, long next, long divisor) {
    long leading = divisor >>> 32;
    long guess = Long.divideUnsigned(top, leading);
    long left = top - guess * leading;
    // The guess is at most two too large.
    while (left <= LOW_TETRA
        && (guess > LOW_TETRA
            || Long.compareUnsigned(guess * (divisor & LOW_TETRA), left << 32 | next) > 0)) {
      guess--;
      left += leading;
    }
    return guess;
  }

  public static long compare(long y, long z) {
    return Long.compare(y, z);
  }

  public static long compareUnsigned(long y, long z) {
    return compare(y ^ Long.MIN_VALUE, z ^ Long.MIN_VALUE);
  }

  public static long shiftLeft(long y, long z) {
    return z >>> 6 == 0 ? y << z : 0;
  }

  public static long shiftRight(long y, long z) {
    return y >> (z >>> 6 == 0 ? z : 63);
  }

  public static long shiftRightUnsigned(long y, long z) {
    return z >>> 6 == 0 ? y >>> z : 0;
  }

  /** The operand of SETH, INCL and their kin. */
  public static long wyde(int word) {
    return (long) (word & 0xffff) << (48 - 16 * (word >>> 24 & 3));
  }

  public static long signExtend(long value, int bytes) {
    return value << (64 - 8 * bytes) >> (64 - 8 * bytes);
  }

  /** Subtracts field by field, stopping at zero. */
  public static long difference(long y, long z, int bits) {
    long result = 0;
    for (int shift = 0; shift < 64; shift += bits) {
      long field = -1L >>> (64 - bits) << shift;
      result |= Long.compareUnsigned(y & field, z & field) > 0 ? (y & field) - (z & field) : 0;
    }
    return result;
  }

  /** The product of two 8 by 8 bit matrices. */
  public static long matrixProduct(long y, long z, boolean exclusive) {
    long onePerByte = 0x0101010101010101L;
    long result = 0;
    for (int row = 0; row < 8; row++) {
      long term = (z >>> row & onePerByte) * (y >>> (8 * row) & 0xff);
      result = exclusive ? result ^ term : result | term;
    }
    return result;
  }

  /** The condition in the opcode of a branch or a conditional set. */
  public static boolean holds(int opcode, long value) {
    boolean plain =
        switch (opcode >>> 1 & 3) {
          case 0 -> value < 0;
          case 1 -> value == 0;
          case 2 -> value > 0;
          default -> (value & 1) != 0;
        };
    return plain == ((opcode & 8) == 0);
  }
}
