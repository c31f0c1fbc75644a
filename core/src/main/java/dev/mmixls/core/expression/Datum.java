package dev.mmixls.core.expression;

import dev.mmixls.core.model.Place;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The value of a {@link Term}. */
public sealed interface Datum {
  /**
   * One number.
   *
   * @param size the bytes of the memory that it was read from; else 8
   * @param isFloat whether it was written as a floating-point constant
   * @param place the register or memory that the term names, if it is only such a name
   * @param within the same, or the place of which the term names a field
   */
  record Scalar(long bits, int size, boolean isFloat, @Nullable Place place, @Nullable Place within)
      implements Datum {
    public static Scalar of(long bits) {
      return new Scalar(bits, Long.BYTES, false, null, null);
    }

    static Scalar of(boolean truth) {
      return of(truth ? 1 : 0);
    }

    static Scalar ofFloat(double value, FloatFormat floats) {
      return new Scalar(floats.bitsOf(value), Long.BYTES, true, null, null);
    }
  }

  record Items(List<Datum> items) implements Datum {}

  /** A string, with one character for each of its bytes. */
  record Bytes(String bytes) implements Datum {}

  /** What a call gives that returns no result. */
  record Nothing() implements Datum {}

  /** The value of a call with these results. */
  static Datum ofResults(List<Long> results) {
    if (results.size() == 1) {
      return Scalar.of(results.get(0));
    }
    return results.isEmpty()
        ? new Nothing()
        : new Items(results.stream().<Datum>map(Scalar::of).toList());
  }
}
