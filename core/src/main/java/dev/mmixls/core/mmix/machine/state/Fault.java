package dev.mmixls.core.mmix.machine.state;

import dev.mmixls.core.mmix.isa.Mmix;
import dev.mmixls.core.model.Stop;
import dev.mmixls.core.runner.StopDetail;

/** The program did something that ends it. The message is a clause for the user. */
public final class Fault extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** The message without the class of fault that it starts with. */
  public final String reason;

  public final StopDetail detail;

  public Fault(String message) {
    this("", message, StopDetail.NONE);
  }

  private Fault(String prefix, String reason, StopDetail detail) {
    super(prefix + reason, null, false, false);
    this.reason = reason;
    this.detail = detail;
  }

  public static Fault illegal(String reason) {
    return new Fault("illegal instruction: ", reason, StopDetail.NONE);
  }

  public static Fault privileged(String reason) {
    return new Fault("privileged instruction: ", reason, StopDetail.NONE);
  }

  static Fault overMemoryLimit(long limit, long address) {
    String cause =
        address >>> 61 == Mmix.STACK_SEGMENT >>> 61
            ? "the register stack keeps growing, as in a recursion that never ends"
            : "it was writing to " + Mmix.hex(address);
    return new Fault(
        "",
        "the program needs more than its " + describe(limit) + " of memory; " + cause,
        StopDetail.MEMORY_LIMIT);
  }

  static Fault outOfHeap() {
    return new Fault(
        "",
        "the program needs more memory than Java has been given; raise that with -Xmx in"
            + " MMIXLS_JAVA_OPTIONS",
        StopDetail.MEMORY_LIMIT);
  }

  private static String describe(long bytes) {
    if (bytes % (1 << 20) == 0) {
      return (bytes >> 20) + " MiB";
    }
    return bytes % 1024 == 0 ? (bytes >> 10) + " KiB" : bytes + " bytes";
  }

  public Stop toStop() {
    return Stop.fault(String.valueOf(getMessage()));
  }
}
