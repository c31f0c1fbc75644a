package dev.mmixls.core.mmix.machine.jit.runtime;

import org.jspecify.annotations.Nullable;

/**
 * A way out of a region.
 *
 * @param address the next instruction, unless the kind is {@code COMPUTED}
 * @param within the call that is still to be pushed, if any
 * @param locals the least that rL is
 * @param tally the {@link Tally} of the steps that the code has taken but not counted
 * @param jump the instruction that jumped out, or {@link #NO_JUMP}
 * @param unfinished how many instructions of the last block were not executed
 * @param word the call or return that is left to the region's runner, or zero
 * @param number tells it from the region's other exits
 */
public record Exit(
    Kind kind,
    long address,
    @Nullable InlinedCall within,
    int locals,
    long tally,
    long jump,
    int unfinished,
    int word,
    int number) {
  public static final long NO_JUMP = -1;

  /** What comes next. */
  public enum Kind {
    /** Other compiled code, if there is some. */
    ONWARD,
    /** The same, at the address in {@link CompiledRegion#next}. */
    COMPUTED,
    /** An uncommon case, which is left to the interpreter. */
    DECLINED,
    /** A PUSHJ. */
    CALL,
    /** A PUSHGO to the address in {@link CompiledRegion#next}. */
    COMPUTED_CALL,
    /** A POP. */
    RETURN
  }

  public static Exit onward(long address, int locals, long tally, long jump) {
    return new Exit(Kind.ONWARD, address, null, locals, tally, jump, 0, 0, 0);
  }

  public static Exit computed(int locals) {
    return new Exit(Kind.COMPUTED, 0, null, locals, 0, NO_JUMP, 0, 0, 0);
  }

  /** The tally of the call or return, if any. */
  public long onwardTally() {
    return word == 0 ? 0 : Tally.ofOpcode(word >>> 24);
  }

  /** This exit as one of a region's, where the blocks before have left it some tally to add. */
  public Exit numbered(int index, long moreTally) {
    return new Exit(
        kind, address, within, locals, tally + moreTally, jump, unfinished, word, index);
  }
}
