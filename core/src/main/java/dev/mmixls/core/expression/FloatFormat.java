package dev.mmixls.core.expression;

/** How a machine holds floating-point numbers. The defaults are those of IEEE 754. */
public interface FloatFormat {
  FloatFormat IEEE = new FloatFormat() {};

  /** A dialect's notation whose machine has a format of its own. */
  interface Owner {
    FloatFormat floats();
  }

  /** The nearest value of a register; a refusal if the number is out of range. */
  default long bitsOf(double number) {
    return Double.doubleToRawLongBits(number);
  }

  /** Four bytes hold a short float. */
  default double numberIn(Datum.Scalar value) {
    return value.size() == Integer.BYTES
        ? Float.intBitsToFloat((int) value.bits())
        : Double.longBitsToDouble(value.bits());
  }

  default String textOf(Datum.Scalar value) {
    return value.size() == Integer.BYTES
        ? String.valueOf((float) numberIn(value))
        : String.valueOf(numberIn(value));
  }

  /** The relative difference that {@code near} allows between numbers of a size. */
  default double tolerance(int size) {
    return size == Integer.BYTES ? 1e-6 : 1e-9;
  }
}
