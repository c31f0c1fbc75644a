package dev.mmixls.core.mmix.machine;

import java.math.BigDecimal;

/** The comparisons with respect to rE, computed exactly from their definition. */
final class Neighbourhoods {
  private Neighbourhoods() {}

  static boolean areUnordered(long y, long z, long epsilon) {
    return Floats.isNan(y) || Floats.isNan(z) || Floats.isNan(epsilon) || epsilon < 0;
  }

  /**
   * Whether {@code x} is within epsilon of {@code centre}, relative to the exponent of the centre.
   */
  static boolean contains(long centre, long x, long epsilon) {
    double u = Floats.value(centre);
    double v = Floats.value(x);
    double tolerance = Floats.value(epsilon);
    if (u == v || u == 0) {
      return u == v;
    }
    if (Double.isInfinite(u)) {
      return tolerance >= (Double.isInfinite(v) ? 2 : 1);
    }
    if (Double.isInfinite(v) || Double.isInfinite(tolerance)) {
      return !Double.isInfinite(v);
    }
    BigDecimal halfUnit =
        new BigDecimal(Math.scalb(1.0, Math.max(Math.getExponent(u), Double.MIN_EXPONENT)));
    BigDecimal radius = halfUnit.add(halfUnit).multiply(new BigDecimal(tolerance));
    return new BigDecimal(v).subtract(new BigDecimal(u)).abs().compareTo(radius) <= 0;
  }
}
