package dev.mmixls.core.mmix.machine.jit.runtime;

import dev.mmixls.core.mmix.machine.state.Memory;
import dev.mmixls.core.mmix.machine.state.PageCache;
import dev.mmixls.core.mmix.machine.state.Processor;
import dev.mmixls.core.mmix.machine.state.Registers;
import static dev.mmixls.core.mmix.machine.jit.runtime.RuntimeMethod.DECLINED;
/**
 * Calls, returns, spills and fills for compiled code, whose local registers stay in the ring and
 * are never copied. A record, so that HotSpot folds its fields.
 */
@SuppressWarnings("ArrayRecordComponent") // The ring is shared with the registers.
public record FrameRuntime(Processor cpu, Registers registers, long[] ring, PageCache cache) {
  private static final int RING_MASK = Registers.RING_MASK;

  /** Spills until the ring can hold that many local registers. */
  public long makeRoom(long locals) {
    long end = registers.offset + 8 * (locals - RING_MASK);
    return registers.spilled - end >= 0 ? 0 : spillUpTo(end);
  }

  private long spillUpTo(long end) {
    long address = registers.spilled;
    long[] page = cache.forWriting(address);
    if (page == null || (address ^ (end - 8)) >>> Memory.PAGE_BITS != 0 || end > registers.offset) {
      return spillSlowly(end);
    }
    do {
      page[Memory.octaIndex(address)] = ring[(int) address >> 3 & RING_MASK];
      address += 8;
    } while (address != end);
    registers.spilled = end;
    return 0;
  }

  private long spillSlowly(long end) {
    for (long address = registers.spilled; address != end; address += 8) {
      if (address == registers.offset || cpu.memory.pageToStoreQuietly(address, 8) == null) {
        return DECLINED;
      }
    }
    while (registers.spilled != end) {
      registers.spill();
    }
    return 0;
  }

  /** The registers, the hole among them, are in the ring already. */
  public long push(long count, long from, long target) {
    registers.offset += 8 * count;
    cpu.enter(from, target);
    return 0;
  }

  /**
   * Returns the caller's rL.
   *
   * @param results at most one more than the callee's rL
   */
  public long pop(long results, long mainResult, long from) {
    long offset = registers.offset;
    int hole = (int) (offset - 8) >> 3 & RING_MASK;
    if (cpu.depth <= cpu.watchedDepth
        || ((offset - registers.spilled) >> 3 <= (ring[hole] & 0xff) && !fillCaller(offset))) {
      return DECLINED;
    }
    long kept = ring[hole] & 0xff;
    long locals = Math.min((int) (kept + results), registers.firstGlobal);
    if (locals > kept) {
      ring[hole] = mainResult;
    }
    registers.offset = offset - 8 * (kept + 1);
    cpu.exit(from);
    return locals;
  }

  private boolean fillCaller(long offset) {
    long address = registers.spilled;
    long[] page = cache.forReading(address - 8);
    if (page == null) {
      return fillSlowly(offset);
    }
    long hole =
        address == offset
            ? page[Memory.octaIndex(address - 8)]
            : ring[(int) (offset - 8) >> 3 & RING_MASK];
    long start = offset - 8 * ((hole & 0xff) + 1);
    if ((start ^ (address - 8)) >>> Memory.PAGE_BITS != 0) {
      return fillSlowly(offset);
    }
    do {
      address -= 8;
      ring[(int) address >> 3 & RING_MASK] = page[Memory.octaIndex(address)];
    } while (address != start);
    registers.spilled = start;
    return true;
  }

  private boolean fillSlowly(long offset) {
    long start = offset - 8 * ((registers.pushed(offset - 8) & 0xff) + 1);
    for (long address = start; address != registers.spilled; address += 8) {
      if (cpu.memory.pageToLoadQuietly(address, 8) == null) {
        return false;
      }
    }
    while (registers.spilled != start) {
      registers.fill();
    }
    return true;
  }

  public long noteJump(long from) {
    cpu.lastJump = from;
    return 0;
  }
}
