package dev.mmixls.core.mix;

import static java.math.BigInteger.ONE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.mmixls.core.mix.isa.Opcode;
import dev.mmixls.core.mix.isa.Word;
import dev.mmixls.core.mix.machine.state.FloatingPoint;
import java.math.BigInteger;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Each operation gives the exact rational result, rounded once. */
class ExactFloatingPointTest {
  private static final int CASES = 20_000;

  /** Every floating-point number is a multiple of the reciprocal of this. */
  private static final BigInteger UNIT = ONE.shiftLeft(6 * 36);

  private final Random random = new Random(421);

  /** Bytes that make ties, carries and unnormalized numbers are common. */
  private int word(int exponent) {
    int[] special = {0, 0, 0, 1, 31, 32, 32, 63, 63};
    int word = random.nextInt(2) << 6 | (exponent & 63);
    for (int i = 0; i < 4; i++) {
      int pick = random.nextInt(special.length + 4);
      word = word << 6 | (pick < special.length ? special[pick] : random.nextInt(64));
    }
    return word;
  }

  private int partnerOf(int u) {
    return switch (random.nextInt(8)) {
      case 0 -> u ^ random.nextInt(4) ^ random.nextInt(2) * Word.SIGN;
      case 1, 2 -> word(random.nextInt(64));
      default -> word(Word.byteAt(u, 1) + random.nextInt(15) - 7);
    };
  }

  private static BigInteger units(int word) {
    BigInteger magnitude = BigInteger.valueOf(word & 0xffffff).shiftLeft(6 * Word.byteAt(word, 1));
    return (word & Word.SIGN) == 0 ? magnitude : magnitude.negate();
  }

  private static BigInteger nearest(BigInteger numerator, BigInteger denominator) {
    BigInteger[] parts = numerator.abs().divideAndRemainder(denominator.abs());
    int side = parts[1].shiftLeft(1).compareTo(denominator.abs());
    return side > 0 || (side == 0 && !parts[0].testBit(0)) ? parts[0].add(ONE) : parts[0];
  }

  /** Tries exponents from below until the rounded fraction fits in four bytes. */
  private static int rounded(BigInteger numerator, BigInteger denominator, int signOfZero) {
    if (numerator.signum() == 0) {
      return signOfZero & Word.SIGN;
    }
    int sign = numerator.signum() == denominator.signum() ? 0 : Word.SIGN;
    for (int e = (numerator.bitLength() - denominator.bitLength()) / 6 + 29; ; e++) {
      int shift = 6 * (36 - e);
      BigInteger fraction =
          nearest(
              numerator.shiftLeft(Math.max(0, shift)), denominator.shiftLeft(Math.max(0, -shift)));
      if (fraction.bitLength() <= 24) {
        int overflow = e < 0 || e > 63 ? FloatingPoint.OVERFLOW : 0;
        return overflow | sign | (e & 63) << 24 | fraction.intValue();
      }
    }
  }

  @Test
  void arithmetic() {
    for (int i = 0; i < CASES; i++) {
      int u = word(random.nextInt(64));
      int v = partnerOf(u);
      BigInteger x = units(u);
      BigInteger y = units(v);
      assertThat(
              new int[] {
                FloatingPoint.arithmetic(Opcode.ADD, u, v),
                FloatingPoint.arithmetic(Opcode.SUB, u, v),
                FloatingPoint.arithmetic(Opcode.MUL, u, v),
                FloatingPoint.arithmetic(Opcode.DIV, u, v)
              })
          .as("%o and %o", u, v)
          .containsExactly(
              rounded(x.add(y), UNIT, u),
              rounded(x.subtract(y), UNIT, u),
              rounded(x.multiply(y), UNIT.pow(2), u ^ v),
              y.signum() == 0 ? FloatingPoint.OVERFLOW : rounded(x, y, u ^ v));
    }
  }

  @Test
  void conversions() {
    for (int i = 0; i < CASES; i++) {
      int u = word(random.nextInt(64));
      BigInteger integer = nearest(units(u), UNIT);
      int overflow = integer.bitLength() > 30 ? FloatingPoint.OVERFLOW : 0;
      assertThat(new int[] {FloatingPoint.fromInteger(u), FloatingPoint.toInteger(u)})
          .as("%o", u)
          .containsExactly(
              rounded(BigInteger.valueOf(Word.number(u)), ONE, u),
              overflow | (u & Word.SIGN) | (integer.intValue() & Word.MAGNITUDE));
    }
  }

  @Test
  void comparisonOnEachSideOfTheTolerance() {
    for (int i = 0; i < CASES; i++) {
      int u = word(random.nextInt(64));
      int v = partnerOf(u);
      BigInteger difference = units(u).subtract(units(v)).shiftLeft(6);
      int scale = 6 * Math.max(Word.byteAt(u, 1), Word.byteAt(v, 1));
      int epsilon =
          (difference.abs().shiftRight(scale).intValue() + random.nextInt(3) - 1) & Word.MAGNITUDE;
      boolean isNear =
          difference.abs().compareTo(BigInteger.valueOf(epsilon).shiftLeft(scale)) <= 0;
      assertThat(FloatingPoint.compare(u, v, epsilon))
          .as("%o and %o within %o", u, v, epsilon)
          .isEqualTo(isNear ? 0 : difference.signum());
    }
  }
}
