package dev.mmixls.core.mmix.machine;

/** The program did something that ends it. The message is a clause for the user. */
final class Fault extends RuntimeException {
  private static final long serialVersionUID = 1;

  Fault(String message) {
    super(message, null, false, false);
  }

  static Fault illegal(String reason) {
    return new Fault("illegal instruction: " + reason);
  }

  static Fault privileged(String reason) {
    return new Fault("privileged instruction: " + reason);
  }
}
