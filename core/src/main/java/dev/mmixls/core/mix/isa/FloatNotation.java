package dev.mmixls.core.mix.isa;

import dev.mmixls.core.model.Refusal;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Writes a floating-point word in decimal, and reads one. */
final class FloatNotation {
  /** It has a point or an exponent, so that it is no integer. */
  static final String PATTERN =
      "[-+]?(?=.*[.eE])(?:\\d{1,99}(?:\\.\\d{0,99})?|\\.\\d{1,99})(?:[eE][-+]?\\d{1,3})?";

  private static final int FRACTION_BITS = 24;
  private static final int FRACTION = (1 << FRACTION_BITS) - 1;
  private static final int LARGEST_EXPONENT = 63;

  /** The exponent at which the last byte of the fraction counts ones. */
  private static final int ONES = 36;

  /** So many tell any two numbers apart. */
  private static final int MOST_DIGITS = 9;

  private static final BigDecimal SMALLEST_PLAIN = new BigDecimal("0.001");
  private static final BigDecimal LARGEST_PLAIN = BigDecimal.valueOf(Word.MAGNITUDE);

  private FloatNotation() {}

  /** With the fewest digits that read back as the same number. */
  static String text(int word) {
    BigDecimal exact = magnitudeOf(word);
    int digits = 1;
    while (digits < MOST_DIGITS && !readsBackAs(exact.round(new MathContext(digits)), exact)) {
      digits++;
    }
    return ((word & Word.SIGN) == 0 ? "" : "-") + spelled(exact.round(new MathContext(digits)));
  }

  private static boolean readsBackAs(BigDecimal decimal, BigDecimal exact) {
    int word = nearestWord(decimal);
    return word >= 0 && magnitudeOf(word).compareTo(exact) == 0;
  }

  private static String spelled(BigDecimal number) {
    boolean isPlain =
        number.signum() == 0
            || (number.compareTo(SMALLEST_PLAIN) >= 0 && number.compareTo(LARGEST_PLAIN) <= 0);
    int power = isPlain ? 0 : number.precision() - number.scale() - 1;
    String digits = number.scaleByPowerOfTen(-power).stripTrailingZeros().toPlainString();
    return digits + (digits.contains(".") ? "" : ".0") + (isPlain ? "" : "E" + power);
  }

  /** The word nearest to a text that matches {@link #PATTERN}. */
  static int parse(String text) {
    BigDecimal magnitude = new BigDecimal(text).abs();
    int word = nearestWord(magnitude);
    boolean isNormalized = word > 0 && Word.byteAt(word, 2) != 0;
    if (magnitude.signum() != 0 && !isNormalized) {
      throw new Refusal(
          text + " does not fit: MIX's floating-point numbers run from about 2.5E-60 to 9.8E55.");
    }
    return text.startsWith("-") ? word | Word.SIGN : word;
  }

  private static BigDecimal magnitudeOf(int word) {
    return BigDecimal.valueOf(word & FRACTION).multiply(powerOfBase(Word.byteAt(word, 1) - ONES));
  }

  /** Negative if the number is too large. A tie goes to the odd fraction, as in Algorithm N. */
  private static int nearestWord(BigDecimal magnitude) {
    for (int exponent = 0; exponent <= LARGEST_EXPONENT; exponent++) {
      BigDecimal scaled = magnitude.multiply(powerOfBase(ONES - exponent));
      if (scaled.compareTo(BigDecimal.valueOf(FRACTION + 1)) < 0) {
        int down = scaled.setScale(0, RoundingMode.HALF_DOWN).intValue();
        int fraction = down % 2 == 1 ? down : scaled.setScale(0, RoundingMode.HALF_UP).intValue();
        if (fraction <= FRACTION) {
          return exponent << FRACTION_BITS | fraction;
        }
      }
    }
    return -1;
  }

  private static BigDecimal powerOfBase(int exponent) {
    return new BigDecimal(Math.scalb(1.0, 6 * exponent));
  }
}
