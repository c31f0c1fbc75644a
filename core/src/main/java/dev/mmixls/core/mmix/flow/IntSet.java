package dev.mmixls.core.mmix.flow;

/** A set of instructions, or NONE, without boxing. */
final class IntSet {
  /** What an item is stored as is never zero. */
  private static final int BIAS = 2;

  private int[] slots = new int[16];
  private int size;

  /** Returns whether the item is new. */
  boolean add(int item) {
    if (!insert(item + BIAS, slots)) {
      return false;
    }
    if (2 * ++size > slots.length) {
      int[] larger = new int[4 * slots.length];
      for (int stored : slots) {
        if (stored != 0) {
          insert(stored, larger);
        }
      }
      slots = larger;
    }
    return true;
  }

  private static boolean insert(int stored, int[] table) {
    int slot = (stored * 0x9e3779b9) >>> 8;
    for (; table[slot & (table.length - 1)] != 0; slot++) {
      if (table[slot & (table.length - 1)] == stored) {
        return false;
      }
    }
    table[slot & (table.length - 1)] = stored;
    return true;
  }
}
