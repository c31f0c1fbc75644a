package dev.mmixls.core.mmix.gnu.parse;

/** How much of a heap of some bytes the parts of one file's analysis may take. */
public record HeapAllowance(long bytes) {

  public static final HeapAllowance WHOLE_HEAP =
      new HeapAllowance(Runtime.getRuntime().maxMemory());

  /**
   * Six times what an error takes with its statement and its message; two analyses may be alive.
   */
  private static final int BYTES_PER_DIAGNOSTIC = 5000;

  /** Beyond this the old generation is full, and the collector takes all the time. */
  long forAll() {
    return bytes / 3 * 2;
  }

  /** For the syntax of lines that can be parsed again in the rare case that it is needed. */
  long forSpareSyntax() {
    return bytes / 16;
  }

  /** That many errors, and that many hints. */
  public long mostDiagnostics() {
    return bytes / BYTES_PER_DIAGNOSTIC;
  }
}
