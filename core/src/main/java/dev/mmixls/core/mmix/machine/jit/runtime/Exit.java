package dev.mmixls.core.mmix.machine.jit.runtime;

/**
 * A way out of a region to a known address.
 *
 * @param locals rL
 * @param tally the {@link Tally} of the steps that the code has taken but not counted
 * @param jump the instruction that jumped out, or {@link #NO_JUMP}
 * @param unfinished how many instructions of the last block were not executed
 */
public record Exit(long address, int locals, long tally, long jump, int unfinished) {
  public static final long NO_JUMP = -1;

  /** Whether the next instruction is an uncommon case, and is left to the interpreter. */
  public boolean isDeclined() {
    return unfinished > 0;
  }

  public Exit plus(long moreTally) {
    return new Exit(address, locals, tally + moreTally, jump, unfinished);
  }
}
