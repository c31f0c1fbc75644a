package dev.mmixls.core.mmix.machine.jit.runtime;

/** The compiled code for some instructions, as a generated subclass. */
public abstract class CompiledRegion {
  public static final int COMPUTED_EXIT = -1;

  /** By number. */
  public Exit[] exits = {};

  /** The number of the exit that the last run took, or {@link #COMPUTED_EXIT}. */
  public int exit;

  /** The address and rL with which the last run left, if it took a computed exit. */
  public long next;

  public long locals;

  /**
   * Runs from one of the region's entries. The local registers stand in the ring before and after.
   *
   * @return the {@link Tally}, less what the exit has still to add
   */
  public abstract long run(long tally, long address, long localCount);

  /**
   * An entry's case in the region's switch, or -1 for an address too far from the region's start.
   */
  public static int entryKey(long distance, long localCount) {
    return distance >>> 23 == 0 ? (int) (distance << 8 | localCount) : -1;
  }
}
