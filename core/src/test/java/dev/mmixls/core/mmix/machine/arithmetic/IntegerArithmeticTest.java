package dev.mmixls.core.mmix.machine.arithmetic;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.Random;
import org.junit.jupiter.api.Test;

class IntegerArithmeticTest {
  private static final long[] DIGITS = {0, 1, 0x7fffffffL, 0x80000000L, 0xfffffffeL, 0xffffffffL};

  /** Digits at their extremes are those for which long division guesses wrongly. */
  private static long octabyte(Random random) {
    long extreme = DIGITS[random.nextInt(6)] << 32 | DIGITS[random.nextInt(6)];
    return (random.nextBoolean() ? extreme : random.nextLong())
        >>> (random.nextBoolean() ? 0 : random.nextInt(64));
  }

  private static BigInteger unsigned(long value) {
    return new BigInteger(Long.toUnsignedString(value));
  }

  @Test
  void dividesSixteenBytesByEight() {
    Random random = new Random(7);
    for (int i = 0; i < 20_000; i++) {
      long divisor = octabyte(random);
      divisor += divisor == 0 ? 1 : 0;
      long high =
          random.nextInt(4) == 0 ? divisor - 1 : Long.remainderUnsigned(octabyte(random), divisor);
      long low = octabyte(random);
      BigInteger dividend = unsigned(high).shiftLeft(64).add(unsigned(low));
      assertThat(IntegerArithmetic.divide(high, low, divisor))
          .isEqualTo(dividend.divide(unsigned(divisor)).longValue());
    }
  }
}
