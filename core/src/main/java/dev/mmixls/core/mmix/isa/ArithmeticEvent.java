package dev.mmixls.core.mmix.isa;

/** The arithmetic exceptions that rA records, most urgent first. */
public enum ArithmeticEvent {
  D(7, "integer divide check"),
  V(6, "integer overflow"),
  W(5, "float-to-fix overflow"),
  I(4, "invalid floating point operation"),
  O(3, "floating point overflow"),
  U(2, "floating point underflow"),
  Z(1, "floating point division by zero"),
  X(0, "floating point inexact");

  private final int position;
  private final String title;

  ArithmeticEvent(int position, String title) {
    this.position = position;
    this.title = title;
  }

  public int bit() {
    return 1 << position;
  }

  /** The address of its trip handler. */
  public int handler() {
    return 16 * (8 - position);
  }

  public String title() {
    return title;
  }
}
