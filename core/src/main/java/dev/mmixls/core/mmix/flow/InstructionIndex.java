package dev.mmixls.core.mmix.flow;

import dev.mmixls.core.lists.IntArrays;
import dev.mmixls.core.mmix.isa.Effects;
import dev.mmixls.core.mmix.isa.MmixCode;
import dev.mmixls.core.mmix.isa.Mnemonic;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;

/**
 * Where a program's less usual instructions are, so that a lint which looks for some of them need
 * not visit the rest; and the registers that each instruction uses.
 */
public final class InstructionIndex {
  private static final int OPCODES = 256;
  private static final int REGISTERS = 256;

  /** The bit of each register below $64, and zero for the others. */
  private static final long[] LOW_BITS = new long[REGISTERS];

  static {
    Arrays.setAll(LOW_BITS, register -> register < Long.SIZE ? 1L << register : 0);
  }

  /**
   * The instructions that are based, or that name a register from $32 up, as all global ones are.
   */
  public final int[] withHighRegisters;

  private final MmixCode code;
  private final IntStack[] byOpcode = new IntStack[OPCODES];
  private final Map<Mnemonic, int[]> lists = new EnumMap<>(Mnemonic.class);
  private final boolean[] isWritten = new boolean[REGISTERS];
  private int flags;

  /** A bit for each 64 registers from $64 up among which a local one is read. */
  private int highBanksRead;

  InstructionIndex(MmixCode code) {
    this.code = code;
    IntStack high = new IntStack();
    visitAll(high);
    withHighRegisters = high.toArray();
  }

  private void visitAll(IntStack high) {
    int[] words = code.words;
    short[] itemFlags = code.flags;
    int seen = 0;
    for (int i = 0; i < code.size; i++) {
      seen |= itemFlags[i];
      if ((itemFlags[i] & MmixCode.DATA) != 0) {
        continue;
      }
      if (Opcodes.is(words[i], Opcodes.LISTED)) {
        list(i, Opcodes.mnemonicOpcode(words[i]));
      }
      if (Opcodes.namesHighRegister(words[i]) || (itemFlags[i] & MmixCode.BASED) != 0) {
        high.push(i);
        noteHighRegisters(words[i]);
      }
    }
    flags = seen;
  }

  private void list(int i, int opcode) {
    if (byOpcode[opcode] == null) {
      byOpcode[opcode] = new IntStack();
    }
    byOpcode[opcode].push(i);
  }

  private void noteHighRegisters(int word) {
    int register = Effects.written(word);
    if (register != Effects.NONE) {
      isWritten[register] = true;
    }
    highBanksRead |= highBanksReadBy(word);
  }

  private int highBanksReadBy(int word) {
    return (bankOf(Effects.readAt(word, 0))
            | bankOf(Effects.readAt(word, 1))
            | bankOf(Effects.readAt(word, 2)))
        & ~1;
  }

  private int bankOf(int register) {
    return register < code.firstGlobal ? 1 << (register / Long.SIZE) : 0;
  }

  /** The register that an item writes, or {@link Effects#NONE}. */
  public int written(int i) {
    return code.has(i, MmixCode.DATA) ? Effects.NONE : Effects.written(code.words[i]);
  }

  /** A bit for each register below $64 that an item reads through one of its fields. */
  public long lowReads(int i) {
    return code.has(i, MmixCode.DATA) ? 0 : lowReadsOf(code.words[i]);
  }

  static long lowReadsOf(int word) {
    int kind = Opcodes.kindOf(word);
    return (LOW_BITS[word >>> 16 & 0xff] & maskOf(kind, Opcodes.READS_X))
        | (LOW_BITS[word >>> 8 & 0xff] & maskOf(kind, Opcodes.READS_Y))
        | (LOW_BITS[word & 0xff] & maskOf(kind, Opcodes.READS_Z));
  }

  /** The bit of the register below $64 that an instruction writes, if it writes one. */
  static long lowWriteOf(int word) {
    return LOW_BITS[word >>> 16 & 0xff] & maskOf(Opcodes.kindOf(word), Opcodes.WRITES_X);
  }

  /** All ones if a kind has a bit, else zero. A branch here could not be predicted. */
  private static int maskOf(int kind, int bit) {
    return -(kind & bit) >> 31;
  }

  /** The instructions that read a local register from $64 up. */
  public int[] highReaders() {
    return highBanksRead == 0
        ? new int[0]
        : IntArrays.filter(withHighRegisters, i -> highBanksReadBy(code.words[i]) != 0);
  }

  /** Whether any instruction reads a local register among the 64 of a bank, from bank 1 on. */
  public boolean anyReadsBank(int bank) {
    return (highBanksRead >>> bank & 1) != 0;
  }

  /** The instructions with a mnemonic, in source order. The array is not to be changed. */
  public int[] all(Mnemonic mnemonic) {
    int[] found = lists.get(mnemonic);
    if (found == null) {
      found = find(mnemonic.opcode());
      lists.put(mnemonic, found);
    }
    return found;
  }

  private int[] find(int opcode) {
    if (Opcodes.is(opcode << 24, Opcodes.LISTED)) {
      return byOpcode[opcode] == null ? new int[0] : byOpcode[opcode].toArray();
    }
    IntStack found = new IntStack();
    for (int i = 0; i < code.size; i++) {
      if (Opcodes.mnemonicOpcode(code.words[i]) == opcode && !code.has(i, MmixCode.DATA)) {
        found.push(i);
      }
    }
    return found.toArray();
  }

  /** As {@link #all}, less those with any of some flags of {@link MmixCode}. */
  public int[] without(Mnemonic mnemonic, int someFlags) {
    return anyHas(someFlags & ~MmixCode.DATA)
        ? IntArrays.filter(all(mnemonic), i -> !code.has(i, someFlags))
        : all(mnemonic);
  }

  /** Whether any item has one of the flags of {@link MmixCode}. */
  public boolean anyHas(int flag) {
    return (flags & flag) != 0;
  }

  public boolean anyWritesGlobal(int register) {
    return isWritten[register];
  }
}
