package dev.mmixls.core.model;

/** The value of an expression at assembly time. */
public record Value(Kind kind, long bits) {
  /** Stands in after a mistake and passes every check, so that the mistake is reported once. */
  public static final Value UNKNOWN = new Value(Kind.UNKNOWN, 0);

  /** Numbers and addresses are both pure; telling them apart only improves what is shown. */
  public enum Kind {
    NUMBER,
    ADDRESS,
    REGISTER,
    UNKNOWN
  }

  public static Value number(long bits) {
    return new Value(Kind.NUMBER, bits);
  }

  public static Value address(long bits) {
    return new Value(Kind.ADDRESS, bits);
  }

  public static Value register(long number) {
    return new Value(Kind.REGISTER, number);
  }

  public boolean isKnown() {
    return kind != Kind.UNKNOWN;
  }

  public boolean isPure() {
    return kind == Kind.NUMBER || kind == Kind.ADDRESS;
  }

  public boolean isAddress() {
    return kind == Kind.ADDRESS;
  }

  public boolean isRegister() {
    return kind == Kind.REGISTER;
  }
}
