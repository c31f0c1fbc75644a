package dev.mmixls.core.debug.memory;

import dev.mmixls.core.model.Inspector;
import dev.mmixls.core.model.Place;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/**
 * A copy of the memory that the user may look at, taken before each move. Comparing with it shows
 * what the move changed, whichever way it went. Its size does not depend on the program's.
 */
final class MemoryBeforeMove {
  private static final int BLOCK_WORDS = 32;
  private static final int MOST_SEEN_BLOCKS = 256;
  private static final int MOST_BLOCKS = 2048;

  /** The blocks that have been shown, the latest last. */
  private final Set<Long> seen = new LinkedHashSet<>();

  private final Map<Long, long[]> blocks = new HashMap<>();
  private final Inspector inspector;
  private final int wordSize;
  private final int blockSize;

  MemoryBeforeMove(Inspector inspector) {
    this.inspector = inspector;
    this.wordSize = inspector.wordSize();
    this.blockSize = BLOCK_WORDS * wordSize;
  }

  void noteSeen(long address) {
    seen.remove(address & -blockSize);
    seen.add(address & -blockSize);
    if (seen.size() > MOST_SEEN_BLOCKS) {
      seen.remove(seen.iterator().next());
    }
  }

  /** Copies what was seen, what registers point at, and then as much of each label as fits. */
  void copy(MemoryScope scope) {
    blocks.clear();
    if (seen.isEmpty()) {
      return;
    }
    seen.forEach(address -> copyBlock(address, scope));
    for (MemoryScope.NamedRegister register : scope.registers()) {
      long address = inspector.read(register.place());
      for (int block = -1; block <= 1; block++) {
        copyBlock(address + (long) block * blockSize, scope);
      }
    }
    long[] starts = scope.labels().stream().mapToLong(MemoryScope.Label::address).toArray();
    for (int block = 0; block < MOST_BLOCKS / Math.max(1, starts.length) + 1; block++) {
      for (long start : starts) {
        copyBlock(start + (long) block * blockSize, scope);
      }
    }
  }

  private void copyBlock(long address, MemoryScope scope) {
    long start = address & -blockSize;
    if (blocks.size() >= MOST_BLOCKS
        || blocks.containsKey(start)
        || start < 0
        || !scope.isInMemory(start)) {
      return;
    }
    long[] words = new long[BLOCK_WORDS];
    boolean isWhole = scope.isInMemory(start + blockSize - 1);
    for (int i = 0;
        i < words.length && (isWhole || scope.isInMemory(start + (long) i * wordSize));
        i++) {
      words[i] = inspector.read(new Place.Cell(start + (long) i * wordSize, wordSize));
    }
    blocks.put(start, words);
  }

  /** A cell that was not copied is taken to be as it was. */
  long read(Place.Cell cell) {
    long[] words = blocks.get(cell.address() & -blockSize);
    if (words == null) {
      return inspector.read(cell);
    }
    int offset = (int) (cell.address() & (blockSize - 1));
    long word = words[offset / wordSize];
    return cell.size() == wordSize
        ? word
        : word << (Byte.SIZE * (offset % wordSize)) >>> (Byte.SIZE * (wordSize - cell.size()));
  }
}
