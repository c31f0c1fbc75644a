package dev.mmixls.core.mmix.machine.arithmetic;

import java.math.BigDecimal;

/** The comparisons with respect to rE, computed exactly from their definition. */
public final class EpsilonComparisons {
  private EpsilonComparisons() {}

  public static boolean areUnordered(long y, long z, long epsilon) {
    return FloatArithmetic.isNan(y)
        || FloatArithmetic.isNan(z)
        || FloatArithmetic.isNan(epsilon)
        || epsilon < 0;
  }

  /**
   * Whether {@code x} is within epsilon of {@code centre}, relative to the exponent of the centre.
   */
  public static boolean contains(long centre, long x, long epsilon) {
    double u = FloatArithmetic.value(centre);
    double v = FloatArithmetic.value(x);
    double tolerance = FloatArithmetic.value(epsilon);
    if (u == v || u == 0) {
      return u == v;
    }
    if (Double.isInfinite(u)) {
      return tolerance >= (Double.isInfinite(v) ? 2 : 1);
    }
    if (Double.isInfinite(v) || Double.isInfinite(tolerance)) {
      return !Double.isInfinite(v);
    }
    // In mmix, the smaller of two numbers this far apart adds nothing to the distance.
    boolean negligible = Math.abs(exponent(u) - exponent(v)) > 54;
    double from = negligible ? 0 : u;
    double to = negligible ? Math.max(Math.abs(u), Math.abs(v)) : v;
    double radius = Math.scalb(tolerance, exponent(u) + 1);
    double distance = Math.abs(to - from);
    // Rounding keeps the order of two numbers, unless it makes them equal.
    return distance == radius ? isExactlyWithin(from, to, u, tolerance) : distance < radius;
  }

  private static boolean isExactlyWithin(double from, double to, double centre, double tolerance) {
    BigDecimal halfUnit = new BigDecimal(Math.scalb(1.0, exponent(centre)));
    BigDecimal radius = halfUnit.add(halfUnit).multiply(new BigDecimal(tolerance));
    return new BigDecimal(to).subtract(new BigDecimal(from)).abs().compareTo(radius) <= 0;
  }

  private static int exponent(double value) {
    return Math.max(Math.getExponent(value), Double.MIN_EXPONENT);
  }
}
