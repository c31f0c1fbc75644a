package dev.mmixls.core.mmix.isa;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A program's text segment as the lints read it: its instructions and data, in source order. Arrays
 * keep this cheap enough to rebuild on every keystroke. A front end fills it, and it then stays as
 * it is.
 */
public final class MmixCode {
  public static final int DATA = 1;

  /** Some of its fields depend on a symbol that is defined elsewhere. */
  public static final int INCOMPLETE = 2;

  public static final int LABELLED = 4;

  /** The assembler chose its base register. */
  public static final int BASED = 8;

  /** Its label is not a local one. */
  public static final int NAMED = 16;

  /** The assembler or the linker may reach its target through $255. */
  public static final int EXPANDABLE = 32;

  /** A function under GCC's conventions starts here. */
  public static final int FUNCTION = 64;

  /** A compiler wrote it, and knew things that the code does not show. */
  public static final int COMPILED = 128;

  /** A call that does not come back, or a jump to a function that never returns. */
  public static final int NO_RETURN = 256;

  /** Stands for a later word of an expanded instruction. */
  public static final int FILLER = 512;

  /** Its address is in another file, so its Y field means nothing. */
  public static final int EXTERNAL_BASE = 1024;

  /** In the GNU dialect, a routine starts here: its label is exported or called. */
  public static final int ROUTINE = 2048;

  /** The target of a relative address that is in another file. */
  public static final long ELSEWHERE = -4;

  /** The value that each global register starts with. */
  public final long[] globals = new long[256];

  public final int firstGlobal;

  /** Null in a fragment. */
  public final @Nullable Long entry;

  /** Addresses in the text segment that the program uses as values. */
  public final Set<Long> taken = new HashSet<>();

  public long[] addresses;
  public int[] words;
  public int[] statements;
  public short[] flags;
  private final Map<Integer, Long> targets = new HashMap<>();
  public int size;

  public MmixCode(int capacity, int firstGlobal, @Nullable Long entry) {
    this.firstGlobal = firstGlobal;
    this.entry = entry;
    addresses = new long[capacity + 1];
    words = new int[capacity + 1];
    statements = new int[capacity + 1];
    flags = new short[capacity + 1];
  }

  /** For data, the word is its first tetrabyte if it is written as tetrabytes, else zero. */
  public void add(long address, int word, int statement, int flag) {
    if (size == words.length) {
      addresses = Arrays.copyOf(addresses, 2 * size);
      words = Arrays.copyOf(words, 2 * size);
      statements = Arrays.copyOf(statements, 2 * size);
      flags = Arrays.copyOf(flags, 2 * size);
    }
    addresses[size] = address;
    words[size] = word;
    statements[size] = statement;
    flags[size++] = (short) flag;
  }

  /** Gives the next instruction a target that its word need not hold. */
  public void aim(long target) {
    targets.put(size, target);
  }

  /** Where a branch, JMP, PUSHJ or GETA points. */
  public long targetOf(int index) {
    Long aimed = targets.isEmpty() ? null : targets.get(index);
    return aimed != null ? aimed : Disassembler.target(words[index], addresses[index]);
  }

  public boolean has(int index, int flag) {
    return (flags[index] & flag) != 0;
  }
}
