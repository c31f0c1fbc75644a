package dev.mmixls.core.mmix.machine.jit.runtime;

import static dev.mmixls.core.mmix.machine.jit.runtime.RuntimeMethod.DECLINED;

import dev.mmixls.core.mmix.isa.SpecialRegister;
import dev.mmixls.core.mmix.machine.state.CallRecords;
import dev.mmixls.core.mmix.machine.state.Memory;
import dev.mmixls.core.mmix.machine.state.PageCache;
import dev.mmixls.core.mmix.machine.state.Processor;
import dev.mmixls.core.mmix.machine.state.Registers;
import org.jspecify.annotations.Nullable;

/**
 * Calls, returns, spills and fills for compiled code, whose local registers stay in the ring and
 * are never copied. A record, so that HotSpot folds its fields.
 */
@SuppressWarnings("ArrayRecordComponent") // The arrays are the processor's own.
public record FrameRuntime(
    Processor cpu,
    Registers registers,
    long[] ring,
    long[] specials,
    PageCache cache,
    CallRecords.@Nullable Shortcut calls) {
  private static final int RING_MASK = Registers.RING_MASK;

  /** With this mask on its index, HotSpot does not unroll a loop that has only a few turns. */
  private static final int PAGE_MASK = Memory.PAGE_BYTES / 8 - 1;

  private static final int RJ = SpecialRegister.J.code();

  public static FrameRuntime of(Processor cpu) {
    return new FrameRuntime(
        cpu,
        cpu.registers,
        cpu.registers.ring,
        cpu.specials,
        cpu.memory.largeCache(),
        cpu.calls == null ? null : cpu.calls.shortcut());
  }

  /** Spills until the ring has room for that many local registers, which is more than it has. */
  public long spill(long locals) {
    long address = registers.spilled;
    long end = registers.offset + 8 * (locals - RING_MASK);
    long[] page = cache.forWriting(address);
    if (page == null || !areInOnePage(address, end - 8) || locals > RING_MASK) {
      return DECLINED;
    }
    int index = Memory.octaIndex(address);
    do {
      page[index] = ring[index & RING_MASK];
      index = (index + 1) & PAGE_MASK;
    } while (index != Memory.octaIndex(end));
    registers.spilled = end;
    return locals;
  }

  private static boolean areInOnePage(long first, long second) {
    return (first ^ second) >>> Memory.PAGE_BITS == 0;
  }

  private static int slotOf(long address) {
    return (int) address >> 3 & RING_MASK;
  }

  /**
   * The registers, the hole among them, are in the ring already.
   *
   * @param room how many local registers the ring must then be able to hold
   */
  public long push(long count, long from, long target, long room) {
    if (room > 0 && registers.room() < count + room) {
      return DECLINED;
    }
    registers.offset += 8 * count;
    specials[RJ] = from + 4;
    cpu.lastJump = from;
    cpu.depth++;
    if (calls != null) {
      calls.note(cpu.depth, from, target, registers);
    }
    return 0;
  }

  /**
   * Pops if the caller kept that many registers, and returns the room in the ring. Knowing the
   * number beforehand, the processor need not wait for it.
   */
  public long popTo(long kept, long hasResult, long mainResult) {
    long hole = registers.offset - 8;
    long start = hole - 8 * kept;
    int slot = slotOf(hole);
    if (cpu.depth <= cpu.watchedDepth
        || (start - registers.spilled >= 0 ? (ring[slot] & 0xff) != kept : !fill(start, hole))) {
      return DECLINED;
    }
    if (hasResult != 0) {
      ring[slot] = mainResult;
    }
    registers.offset = start;
    if (calls != null) {
      calls.noteReturn(cpu.depth, specials[RJ]);
    }
    cpu.depth--;
    return RING_MASK - ((start - registers.spilled) >> 3);
  }

  /** Fills the caller's frame, if it does reach from that start to the hole. */
  private boolean fill(long start, long hole) {
    long address = registers.spilled;
    long[] page = cache.forReading(start);
    if (page == null || !areInOnePage(start, address - 8)) {
      return false;
    }
    long kept = address == hole + 8 ? page[Memory.octaIndex(hole)] : ring[slotOf(hole)];
    if (8 * (kept & 0xff) != hole - start) {
      return false;
    }
    int index = Memory.octaIndex(start);
    do {
      ring[index & RING_MASK] = page[index];
      index = (index + 1) & PAGE_MASK;
    } while (index != Memory.octaIndex(address));
    registers.spilled = start;
    return true;
  }

  public long noteJump(long from) {
    cpu.lastJump = from;
    return 0;
  }
}
