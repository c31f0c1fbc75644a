package dev.mmixls.core.mix.machine.state;

import dev.mmixls.core.mix.isa.Word;

/** The magnitudes of rA and rX, side by side in a long. */
public final class TenBytes {
  public static final int WORD_BITS = 30;
  private static final int BITS = 2 * WORD_BITS;
  private static final long ALL = (1L << BITS) - 1;
  private static final int CODE_OF_ZERO = 30;

  private TenBytes() {}

  public static long of(int a, int x) {
    return (long) (a & Word.MAGNITUDE) << WORD_BITS | (x & Word.MAGNITUDE);
  }

  /** Reads each byte, modulo 10, as a decimal digit. */
  public static long toNumber(long bytes) {
    long number = 0;
    for (int shift = 54; shift >= 0; shift -= 6) {
      number = 10 * number + (bytes >>> shift & 63) % 10;
    }
    return number;
  }

  public static long digits(int number, int radix) {
    long bytes = 0;
    int rest = number;
    for (int shift = 0; shift < BITS; shift += 6) {
      bytes |= (long) (CODE_OF_ZERO + rest % radix) << shift;
      rest /= radix;
    }
    return bytes;
  }

  /** An even F shifts left. F is 4 or 5 for a rotation, and 6 or 7 for a shift by bits. */
  public static long shift(long bytes, int field, int m) {
    int bits = bitsShifted(field, m);
    boolean left = field % 2 == 0;
    if (isRotation(field)) {
      int turn = Math.floorMod(left ? bits : -bits, BITS);
      return (bytes << turn | bytes >>> (BITS - turn)) & ALL;
    }
    return (left ? bytes << bits : bytes >>> bits) & ALL;
  }

  public static boolean isRotation(int field) {
    return field / 2 == 2;
  }

  /** At most 60, which leaves nothing of a shift. */
  public static int bitsShifted(int field, int m) {
    int bits = m < 0 || field >= 6 ? Math.abs(m) : 6 * m;
    return isRotation(field) ? bits % BITS : Math.min(bits, BITS);
  }
}
