package dev.mmixls.core.mmix.machine.state;

import dev.mmixls.core.mmix.isa.GccAbi;

/**
 * The call site and target of each open call. The register stack does not have them, since programs
 * keep return addresses where they like. Storing this in pages lets checkpoints cover it.
 */
public final class CallRecords {
  /** A deeper frame has only its call site recorded, so that the records stay small. */
  private static final long MAX_DEPTH = 1 << 22;

  private static final int RECORD = 32;

  /**
   * Where the deeper frames' sites are, in tetrabytes from the last site that has a full record.
   */
  private static final long DEEP_SITES = 1L << 40;

  /** For each call site, the routine that it is in. */
  private static final long SITE_OWNERS = 1L << 62;

  /** Tells a routine at address zero from none. */
  private static final long KNOWN = 1;

  public final Memory memory = new Memory(Long.MAX_VALUE);

  public CallRecords(long main) {
    memory.store(entrySlot(0), 8, main);
  }

  /** Whether the frame at a depth has a full record. */
  public static boolean holds(long depth) {
    return depth > 0 && depth <= MAX_DEPTH;
  }

  /**
   * Notes the call that has just opened the frame at a depth.
   *
   * @param cache that of {@link #memory}; compiled code has it as a constant
   */
  public void note(PageCache cache, long depth, long from, long target, Registers registers) {
    long[] records = cache.forWriting(RECORD * depth);
    long[] owners = cache.forWriting(ownerSlot(from));
    int index = Memory.octaIndex(RECORD * depth);
    if (records == null || owners == null || index == 0 || !holds(depth)) {
      noteAcrossPages(depth, from, target, registers);
      return;
    }
    owners[Memory.octaIndex(ownerSlot(from))] = records[index - RECORD / 8 + 1] | KNOWN;
    records[index] = from;
    records[index + 1] = target;
    records[index + 2] = registers.offset;
    records[index + 3] = registers.values[GccAbi.STACK_POINTER];
  }

  private void noteAcrossPages(long depth, long from, long target, Registers registers) {
    memory.store(ownerSlot(from), 8, memory.peek(entrySlot(depth - 1), 8) | KNOWN);
    memory.store(entrySlot(depth), 8, target);
    if (holds(depth)) {
      memory.store(RECORD * depth, 8, from);
      memory.store(RECORD * depth + 16, 8, registers.offset);
      memory.store(RECORD * depth + 24, 8, registers.values[GccAbi.STACK_POINTER]);
    } else if (depth > 0) {
      memory.store(DEEP_SITES + 4 * depth, 4, (from - callerAt(MAX_DEPTH)) >> 2);
    }
  }

  /** Whether a return from a depth is known at once to be one that needs no note. */
  public static boolean isUsualReturn(PageCache cache, long depth, long link) {
    long[] records = cache.forReading(RECORD * depth);
    return records != null && holds(depth) && records[Memory.octaIndex(RECORD * depth)] + 4 == link;
  }

  /** After a POP with a lost rJ, the caller's frame runs the routine that rJ points into. */
  public void noteReturn(long depth, long link) {
    if (!holds(depth) || callerAt(depth) + 4 != link) {
      long owner = memory.peek(ownerSlot(link - 4), 8);
      if (owner == 0 && depth > MAX_DEPTH) {
        owner = memory.peek(ownerSlot(callerAt(depth)), 8);
      }
      if (owner != 0) {
        memory.store(entrySlot(depth - 1), 8, owner);
      }
    }
  }

  private static long ownerSlot(long site) {
    return SITE_OWNERS | (site << 1 & (SITE_OWNERS - 1));
  }

  /** The frames beyond either end of the records share a slot, which the innermost has. */
  private static long entrySlot(long depth) {
    return RECORD * Math.max(0, Math.min(depth, MAX_DEPTH + 1)) + 8;
  }

  public long callerAt(long depth) {
    return depth > MAX_DEPTH
        ? callerAt(MAX_DEPTH) + 4L * (int) memory.peek(DEEP_SITES + 4 * depth, 4)
        : memory.peek(RECORD * depth, 8) & -4;
  }

  /** The entry of the routine that the frame at a depth is running. */
  public long entryAt(long depth, boolean isInnermost) {
    long slot =
        depth > MAX_DEPTH && !isInnermost ? ownerSlot(callerAt(depth + 1)) : entrySlot(depth);
    return memory.peek(slot, 8) & -4;
  }

  /** The value of rO in the frame at a depth. */
  public long offsetAt(long depth) {
    return memory.peek(RECORD * depth + 16, 8);
  }

  /** The value of $254 on entry to the frame at a depth. */
  public long stackPointerAt(long depth) {
    return memory.peek(RECORD * depth + 24, 8);
  }
}
