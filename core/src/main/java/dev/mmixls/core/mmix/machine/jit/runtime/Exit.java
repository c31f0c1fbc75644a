package dev.mmixls.core.mmix.machine.jit.runtime;

/**
 * A way out of a region, with what is known of it in advance.
 *
 * @param address of the next instruction
 * @param locals rL
 * @param tally the {@link Tally} of the steps that the code has taken but not counted
 * @param jump the instruction that jumped out, or {@link #NO_JUMP}
 * @param unfinished how many instructions of the last block were not executed
 */
public record Exit(Kind kind, long address, int locals, long tally, long jump, int unfinished) {
  public static final long NO_JUMP = -1;

  public Exit plus(long moreTally) {
    return new Exit(kind, address, locals, tally + moreTally, jump, unfinished);
  }

  /** Why compiled code stopped. */
  public enum Kind {
    /** The next instruction is in no block of the region, or the budget is spent. */
    FIXED,
    /** As fixed, but the address and rL are in the {@link CompiledRegion}. */
    COMPUTED,
    /** The next instruction is an uncommon case, and is left to the interpreter. */
    DECLINED
  }
}
