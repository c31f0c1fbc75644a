package dev.mmixls.core.mmix.machine.state;

import java.util.Arrays;

/**
 * The general registers and the register stack. The current $0 to $255 stand in one array, with the
 * marginal ones zero, so that reading one needs no test. A call or return moves the locals through
 * the 256-register ring, which spills to memory just when the hardware's would.
 */
public final class Registers {
  public static final int RING_MASK = 255;

  public final long[] values = new long[256];

  public final long[] ring = new long[RING_MASK + 1];
  private final Memory memory;

  /** rL, rG, rO and rS. */
  public int locals;

  public int firstGlobal = 255;
  public long offset;
  public long spilled;

  Registers(Memory memory) {
    this.memory = memory;
  }

  public boolean isMarginal(int register) {
    return register >= locals && register < firstGlobal;
  }

  /** Makes a register ready to be written: a marginal one becomes local, with those below it. */
  public void claim(int register) {
    if (isMarginal(register)) {
      raiseLocals(register + 1);
    }
  }

  /** Claims a register unless that would spill. */
  public boolean claimQuietly(int register) {
    if (isMarginal(register)) {
      if (room() <= register) {
        return false;
      }
      locals = register + 1;
    }
    return true;
  }

  public void set(int register, long value) {
    claim(register);
    values[register] = value;
  }

  /** How many locals the ring can hold without spilling. */
  public long room() {
    return RING_MASK - ((offset - spilled) >> 3);
  }

  /** A spill may fault, so rL changes last. */
  private void raiseLocals(int count) {
    if (count > RING_MASK) {
      // A hole after 255 local registers pushes the frame's own $0 out of the ring.
      ring[slot(0)] = values[0];
    }
    while (room() < count) {
      spill();
    }
    locals = count;
  }

  void push(int x) {
    int hole = x >= firstGlobal ? locals : x;
    raiseLocals(Math.max(locals, hole + 1));
    closeWindow(x >= firstGlobal ? hole : locals);
    ring[slot(hole)] = hole;
    offset += 8L * (hole + 1);
    openWindow(locals - hole - 1);
  }

  void pop(int results) {
    int had = locals;
    long main = results != 0 && results <= had ? values[results - 1] : 0;
    closeWindow(had);
    if (spilled == offset) {
      fill();
    }
    int kept = (int) ring[slot(-1)] & 0xff;
    while ((offset - spilled) >> 3 <= kept) {
      fill();
    }
    int count = Math.min(kept + Math.min(results, had + 1), firstGlobal);
    if (count > kept) {
      ring[slot(-1)] = main;
    }
    offset -= 8L * (kept + 1);
    openWindow(count);
  }

  void lowerLocals(long count) {
    if (Long.compareUnsigned(count, locals) < 0) {
      closeWindow(locals);
      openWindow((int) count);
    }
  }

  void setFirstGlobal(int register) {
    Arrays.fill(values, Math.min(register, firstGlobal), Math.max(register, firstGlobal), 0);
    firstGlobal = register;
  }

  /**
   * Stores the whole stack, the globals and then {@code specials}; returns the last address used.
   */
  public long save(long[] specials) {
    int count = locals;
    raiseLocals(count + 1);
    closeWindow(count);
    // mmix sets only the low half of this octabyte.
    ring[slot(count)] = (ring[slot(count)] & -1L << 32) | count;
    offset += 8L * (count + 1);
    locals = 0;
    while (spilled != offset) {
      spill();
    }
    for (int register = firstGlobal; register < 256; register++) {
      append(values[register]);
    }
    for (long value : specials) {
      append(value);
    }
    offset = spilled;
    return offset - 8;
  }

  /** Undoes {@link #save}. The top byte of the last of {@code specials} is rG. */
  public void unsave(long address, long[] specials) {
    closeWindow(locals);
    spilled = (address & -8) + 8;
    for (int i = specials.length - 1; i >= 0; i--) {
      specials[i] = takeLast();
    }
    setFirstGlobal(Math.max(32, (int) (specials[specials.length - 1] >>> 56)));
    for (int register = 255; register >= firstGlobal; register--) {
      values[register] = takeLast();
    }
    int count = (int) fill() & 0xff;
    for (int i = 0; i < count; i++) {
      fill();
    }
    offset = spilled;
    openWindow(Math.min(count, firstGlobal));
  }

  /** The value at an address of the register stack below rO, whether or not it has been spilled. */
  public long pushed(long address) {
    return address >= spilled ? ring[(int) (address >> 3) & RING_MASK] : memory.peek(address, 8);
  }

  public void setPushed(long address, long value) {
    if (address >= spilled) {
      ring[(int) (address >> 3) & RING_MASK] = value;
    } else {
      memory.store(address, 8, value);
    }
  }

  public void copyFrom(Registers other) {
    System.arraycopy(other.values, 0, values, 0, values.length);
    System.arraycopy(other.ring, 0, ring, 0, ring.length);
    locals = other.locals;
    firstGlobal = other.firstGlobal;
    offset = other.offset;
    spilled = other.spilled;
  }

  /** The place of a local register in the ring. */
  public int slot(int local) {
    return ((int) (offset >> 3) + local) & RING_MASK;
  }

  /** Moves the first local registers to the ring, where compiled code wants them. */
  public void closeWindow(int count) {
    for (int i = 0; i < count; i++) {
      ring[slot(i)] = values[i];
      values[i] = 0;
    }
  }

  /** Undoes {@link #closeWindow}, and sets rL. */
  public void openWindow(int count) {
    locals = count;
    for (int i = 0; i < count; i++) {
      values[i] = ring[slot(i)];
    }
  }

  private void spill() {
    append(ring[(int) (spilled >> 3) & RING_MASK]);
  }

  private long fill() {
    long value = takeLast();
    ring[(int) (spilled >> 3) & RING_MASK] = value;
    return value;
  }

  private void append(long value) {
    memory.store(spilled, 8, value);
    spilled += 8;
  }

  private long takeLast() {
    spilled -= 8;
    return memory.load(spilled, 8);
  }
}
