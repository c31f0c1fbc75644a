package dev.mmixls.core.mmix.machine.jit.runtime;

import dev.mmixls.core.mmix.machine.state.Registers;

/** The compiled code for some instructions, as a generated subclass. */
public abstract class CompiledRegion {
  private Exit[] exits = {};

  /** The exit that the last run took, which the next is likely to take too. */
  private Exit usual = Exit.computed(0);

  /** The number of the exit that the last run took. */
  protected int exit;

  /** The address at which a run starts, and then the one that its exit has computed, if any. */
  public long next;

  /** After a run, rL is the larger of this and {@link Exit#locals}. */
  public long locals;

  /** By number. */
  public final void setExits(Exit[] all) {
    exits = all;
    usual = all[0];
  }

  /**
   * Runs from one of the region's entries. The local registers stand in the ring before and after.
   *
   * @return the {@link Tally}, less what {@link #lastExit} has still to add
   */
  public final long enter(long tally, long address, Registers registers, int entry) {
    // In a large program every object here misses the cache, so this one is asked for early.
    int usualNumber = usual.number();
    next = address;
    long after = run(tally, registers.locals, registers.room(), registers.slot(0), entry);
    if (exit != usualNumber) {
      usual = exits[exit];
    }
    return after;
  }

  public final Exit lastExit() {
    return usual;
  }

  /**
   * The generated code.
   *
   * @param localCount rL
   * @param room how many local registers the ring can hold without a spill
   * @param base the place of $0 in the ring, modulo its size
   */
  protected abstract long run(long tally, long localCount, long room, int base, int entry);

  /** An address's case in the region's switch for GO, or -1 if it is too far from the region. */
  public static int caseOf(long distance) {
    return distance >>> 31 == 0 ? (int) distance : -1;
  }
}
