package dev.mmixls.core.expression;

import dev.mmixls.core.model.Refusal;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Compares numbers, lists and strings. */
public final class Comparison {
  private static final Set<String> SIGNS = Set.of("==", "!=", "<>", "<", "<=", ">", ">=");

  private Comparison() {}

  public static boolean isSign(String sign) {
    return SIGNS.contains(sign);
  }

  static boolean isEquality(String sign) {
    return sign.equals("==") || sign.equals("!=") || sign.equals("<>");
  }

  /** Signed, or as floating-point numbers if one is written so. */
  static boolean isOrdered(String sign, Datum.Scalar x, Datum.Scalar y, FloatFormat floats) {
    boolean isFloat = x.isFloat() || y.isFloat();
    boolean less = isFloat ? floats.numberIn(x) < floats.numberIn(y) : x.bits() < y.bits();
    boolean greater = isFloat ? floats.numberIn(x) > floats.numberIn(y) : x.bits() > y.bits();
    boolean equal = isFloat ? floats.numberIn(x) == floats.numberIn(y) : x.bits() == y.bits();
    return (sign.startsWith("<") ? less : greater) || (equal && sign.endsWith("="));
  }

  /** The two are of one kind, as {@link Evaluator#sides} makes them. */
  public static boolean areEqual(Datum x, Datum y) {
    if (x instanceof Datum.Scalar a && y instanceof Datum.Scalar b) {
      return a.bits() == b.bits() || signed(a, b.size()) == signed(b, a.size());
    }
    if (x instanceof Datum.Items a && y instanceof Datum.Items b) {
      return firstDifference(a.items(), b.items()) < 0;
    }
    return x.equals(y);
  }

  /** Negative if there is none. */
  public static int firstDifference(List<Datum> x, List<Datum> y) {
    int common = Math.min(x.size(), y.size());
    for (int i = 0; i < common; i++) {
      if (!areEqual(x.get(i), y.get(i))) {
        return i;
      }
    }
    return x.size() == y.size() ? -1 : common;
  }

  /** With its sign extended; beside a tetrabyte, a floating-point constant is a short float. */
  static long signed(Datum.Scalar value, int otherSize) {
    if (value.isFloat() && otherSize == Integer.BYTES) {
      return Float.floatToRawIntBits((float) FloatFormat.IEEE.numberIn(value));
    }
    int unused = Long.SIZE - Byte.SIZE * value.size();
    return value.bits() << unused >> unused;
  }

  /** A tolerance that is given is absolute; the usual one is relative to the larger number. */
  static boolean areNear(Datum x, Datum y, @Nullable Double tolerance, FloatFormat floats) {
    if (x instanceof Datum.Items a && y instanceof Datum.Items b) {
      return a.items().size() == b.items().size()
          && IntStream.range(0, a.items().size())
              .allMatch(i -> areNear(a.items().get(i), b.items().get(i), tolerance, floats));
    }
    if (!(x instanceof Datum.Scalar a && y instanceof Datum.Scalar b)) {
      throw new Refusal("`near` compares two numbers, or two lists of numbers.");
    }
    double one = floats.numberIn(a);
    double other = floats.numberIn(b);
    double relative = floats.tolerance(Math.min(a.size(), b.size()));
    double allowed =
        tolerance != null ? tolerance : relative * Math.max(Math.abs(one), Math.abs(other));
    double distance = Math.abs(one - other);
    return one == other || (Double.isFinite(distance) && distance <= allowed);
  }
}
