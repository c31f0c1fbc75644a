package dev.mmixls.core.mmix.flow;

import dev.mmixls.core.mmix.isa.Effects;
import dev.mmixls.core.mmix.isa.MmixCode;
import dev.mmixls.core.mmix.isa.Mnemonic;
import java.util.Arrays;

/**
 * A program's instructions, decoded once for all the lints: the registers that each one uses, and
 * where each mnemonic occurs. A lint that looks for a few mnemonics then need not visit the rest.
 */
public final class InstructionIndex {
  private static final int OPCODES = 256;

  /** The register that each item writes, or {@link Effects#NONE}. */
  public final short[] written;

  /** For each item, a bit for each register below $64 that it reads through one of its fields. */
  public final long[] lowReads;

  /** Whether each item reads a local register from $64 up. */
  public final boolean[] readsHigh;

  private final MmixCode code;
  private final boolean[] isWritten = new boolean[256];
  private final boolean[] isRead = new boolean[256];
  private final int[] counts = new int[OPCODES];

  // For each mnemonic, a list of its instructions that is linked from the last to the first.
  private final int[] last = new int[OPCODES];
  private final int[] earlier;

  private int flags;

  InstructionIndex(MmixCode code) {
    this.code = code;
    written = new short[code.size];
    lowReads = new long[code.size];
    readsHigh = new boolean[code.size];
    earlier = new int[code.size];
    for (int i = 0; i < code.size; i++) {
      decode(i);
    }
  }

  private void decode(int i) {
    flags |= code.flags[i];
    if (code.has(i, MmixCode.DATA)) {
      written[i] = Effects.NONE;
      return;
    }
    int word = code.words[i];
    int opcode = Mnemonic.ofOpcode(word >>> 24).opcode();
    counts[opcode]++;
    earlier[i] = last[opcode];
    last[opcode] = i;
    int register = Effects.written(word);
    written[i] = (short) register;
    if (register != Effects.NONE) {
      isWritten[register] = true;
    }
    lowReads[i] = noteRead(i, 0) | noteRead(i, 1) | noteRead(i, 2);
  }

  private long noteRead(int i, int place) {
    int register = Effects.readAt(code.words[i], place);
    if (register == Effects.NONE) {
      return 0;
    }
    isRead[register] = true;
    if (register < Long.SIZE) {
      return 1L << register;
    }
    readsHigh[i] |= register < code.firstGlobal;
    return 0;
  }

  /** The instructions with any of some mnemonics, in source order. */
  public int[] all(Mnemonic... mnemonics) {
    int total = 0;
    for (Mnemonic mnemonic : mnemonics) {
      total += counts[mnemonic.opcode()];
    }
    int[] found = new int[total];
    int start = 0;
    for (Mnemonic mnemonic : mnemonics) {
      list(mnemonic.opcode(), found, start);
      start += counts[mnemonic.opcode()];
    }
    if (mnemonics.length > 1) {
      Arrays.sort(found);
    }
    return found;
  }

  private void list(int opcode, int[] found, int start) {
    int i = last[opcode];
    for (int place = start + counts[opcode] - 1; place >= start; place--) {
      found[place] = i;
      i = earlier[i];
    }
  }

  /** Whether any item has one of the flags of {@link MmixCode}. */
  public boolean anyHas(int flag) {
    return (flags & flag) != 0;
  }

  public boolean anyWrites(int register) {
    return isWritten[register];
  }

  /** Whether any instruction reads a local register from {@code from} up to {@code to}. */
  public boolean anyReadsLocal(int from, int to) {
    for (int register = from; register < Math.min(to, code.firstGlobal); register++) {
      if (isRead[register]) {
        return true;
      }
    }
    return false;
  }
}
