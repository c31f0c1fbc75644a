package dev.mmixls.core.mmix.machine.arithmetic;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EpsilonComparisonsTest {
  /** The radius about a number from 1 up to 2 is twice epsilon. */
  @ParameterizedTest
  @CsvSource({
    "1, 1.25, 0.25, true",
    "1, 1.5, 0.25, true",
    "1, 0x1.8000000000001p0, 0.25, false",
    "1, 0x1.0000000000001p0, 0, false",
    // The distances round to the radius, from above and from below.
    "1, -0x1p-54, 0.5, false",
    "1, 0x1p-54, 0.5, true",
    // The smaller number is left out of the distance.
    "1, -0x1p-55, 0.5, true",
    // Both the distance and the radius are too large for a float.
    "0x1p1023, -0x1p1023, 1, true",
    "0x1.8p1023, -0x1p1023, 1, false",
    // The radius rounds up to the least float.
    "0x1p-1022, 0x1.0000000000001p-1022, 0x1.8p-54, false"
  })
  void comparesTheDistanceExactly(double centre, double x, double epsilon, boolean isWithin) {
    assertThat(
            EpsilonComparisons.contains(
                Double.doubleToRawLongBits(centre),
                Double.doubleToRawLongBits(x),
                Double.doubleToRawLongBits(epsilon)))
        .isEqualTo(isWithin);
  }
}
