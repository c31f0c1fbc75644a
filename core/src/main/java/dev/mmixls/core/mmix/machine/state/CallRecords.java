package dev.mmixls.core.mmix.machine.state;

import dev.mmixls.core.mmix.isa.GccAbi;
import dev.mmixls.core.mmix.isa.Mnemonic;

/**
 * The call site and target of each open call. The register stack does not have them, since programs
 * keep return addresses where they like. Checkpoints copy the first page and log the others.
 */
public final class CallRecords {
  /** A deeper frame has only its call site recorded, so that the records stay small. */
  private static final long MAX_DEPTH = 1 << 22;

  private static final int RECORD = 32;

  /**
   * Where the deeper frames' sites are, in tetrabytes from the last site that has a full record.
   */
  private static final long DEEP_SITES = 1L << 40;

  /** Tells a routine at address zero from none. */
  private static final long KNOWN = 1;

  /**
   * Notes the usual calls and returns of compiled code. A record, so that HotSpot folds its fields.
   */
  @SuppressWarnings("ArrayRecordComponent") // The array is the records' first page.
  public record Shortcut(CallRecords all, long[] shallow, PageCache cache) {
    /** As {@link CallRecords#note}, but leaves the site's routine as the interpreter found it. */
    public void note(long depth, long from, long target, Registers registers) {
      long[] page;
      if (isShallow(depth)) {
        put(shallow, depth, from, target, registers);
      } else if (holds(depth) && (page = cache.forWriting(RECORD * depth)) != null) {
        put(page, depth, from, target, registers);
      } else {
        all.note(depth, from, target, registers);
      }
    }

    private static void put(long[] page, long depth, long from, long target, Registers registers) {
      int index = Memory.octaIndex(RECORD * depth);
      page[index] = from;
      page[index | 1] = target;
      page[index | 2] = registers.offset;
      page[index | 3] = registers.values[GccAbi.STACK_POINTER];
    }

    public void noteReturn(long depth, long link) {
      if (isShallow(depth) ? !isFrom(shallow, depth, link) : !isUsualDeepReturn(depth, link)) {
        all.noteReturn(depth, link);
      }
    }

    private boolean isUsualDeepReturn(long depth, long link) {
      long[] page = cache.forReading(RECORD * depth);
      return page != null && holds(depth) && isFrom(page, depth, link);
    }

    private static boolean isFrom(long[] page, long depth, long link) {
      return page[Memory.octaIndex(RECORD * depth)] + 4 == link;
    }

    private static boolean isShallow(long depth) {
      return depth > 0 && depth < Memory.PAGE_BYTES / RECORD;
    }
  }

  /** The first page, which most programs never leave. A checkpoint copies it whole. */
  public final long[] shallow = new long[Memory.PAGE_BYTES / 8];

  public final Memory memory = new Memory(Long.MAX_VALUE);

  /**
   * For each call site, the routine that it is in. That seldom changes, so checkpoints leave it
   * out, and so does a call within compiled code.
   */
  private final Memory owners = new Memory(Long.MAX_VALUE);

  private final Memory program;

  public CallRecords(long main, Memory program) {
    this.program = program;
    set(entrySlot(0), main);
  }

  public Shortcut shortcut() {
    return new Shortcut(this, shallow, memory.largeCache());
  }

  /** Whether the frame at a depth has a full record. */
  public static boolean holds(long depth) {
    return depth > 0 && depth <= MAX_DEPTH;
  }

  /** Notes the call that has just opened the frame at a depth, and which routine has made it. */
  public void note(long depth, long from, long target, Registers registers) {
    owners.store(ownerSlot(from), 8, get(entrySlot(depth - 1)) | KNOWN);
    set(entrySlot(depth), target);
    if (holds(depth)) {
      set(RECORD * depth, from);
      set(RECORD * depth + 16, registers.offset);
      set(RECORD * depth + 24, registers.values[GccAbi.STACK_POINTER]);
    } else if (depth > 0) {
      memory.store(DEEP_SITES + 4 * depth, 4, (from - callerAt(MAX_DEPTH)) >> 2);
    }
  }

  /** After a POP with a lost rJ, the caller's frame runs the routine that rJ points into. */
  public void noteReturn(long depth, long link) {
    if (!holds(depth) || callerAt(depth) + 4 != link) {
      long owner = owners.peek(ownerSlot(link - 4), 8);
      if (owner == 0 && depth > MAX_DEPTH) {
        owner = owners.peek(ownerSlot(callerAt(depth)), 8);
      } else if (owner == 0 && isRecorded(depth) && isCallAt(link - 4)) {
        // Only compiled code has made that call, and it is the returning routine's latest.
        owner = get(entrySlot(depth)) | KNOWN;
      }
      if (owner != 0) {
        set(entrySlot(depth - 1), owner);
      }
    }
  }

  /** A call that was made before the records began is not. */
  private boolean isRecorded(long depth) {
    return holds(depth) && offsetAt(depth) != 0;
  }

  private boolean isCallAt(long address) {
    Mnemonic mnemonic = Mnemonic.ofOpcode((int) program.peek(address, 4) >>> 24);
    return mnemonic == Mnemonic.PUSHJ || mnemonic == Mnemonic.PUSHGO;
  }

  private long get(long slot) {
    return isInFirstPage(slot) ? shallow[Memory.octaIndex(slot)] : memory.peek(slot, 8);
  }

  private void set(long slot, long value) {
    if (isInFirstPage(slot)) {
      shallow[Memory.octaIndex(slot)] = value;
    } else {
      memory.store(slot, 8, value);
    }
  }

  private static boolean isInFirstPage(long slot) {
    return slot >>> Memory.PAGE_BITS == 0;
  }

  private static long ownerSlot(long site) {
    return site << 1 & Long.MAX_VALUE;
  }

  /** The frames beyond either end of the records share a slot, which the innermost has. */
  private static long entrySlot(long depth) {
    return RECORD * Math.max(0, Math.min(depth, MAX_DEPTH + 1)) + 8;
  }

  public long callerAt(long depth) {
    return depth > MAX_DEPTH
        ? callerAt(MAX_DEPTH) + 4L * (int) memory.peek(DEEP_SITES + 4 * depth, 4)
        : get(RECORD * depth) & -4;
  }

  /** The entry of the routine that the frame at a depth is running. */
  public long entryAt(long depth, boolean isInnermost) {
    return depth > MAX_DEPTH && !isInnermost
        ? owners.peek(ownerSlot(callerAt(depth + 1)), 8) & -4
        : get(entrySlot(depth)) & -4;
  }

  /** The value of rO in the frame at a depth. */
  public long offsetAt(long depth) {
    return get(RECORD * depth + 16);
  }

  /** The value of $254 on entry to the frame at a depth. */
  public long stackPointerAt(long depth) {
    return get(RECORD * depth + 24);
  }
}
