package dev.mmixls.core.debug;

import dev.mmixls.core.runner.ExecutionCounter;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;

/** How often the instruction at each address has been executed. */
final class InstructionCounts implements ExecutionCounter {
  private static final int PAGE_SIZE = 1 << 10;

  private final Map<Long, long[]> pages = new HashMap<>();
  private long lastStart = -1;
  private long[] lastPage = {};

  @Override
  public void add(long address, long times) {
    pageOf(address)[(int) address & (PAGE_SIZE - 1)] += times;
  }

  long at(long address) {
    return pageOf(address)[(int) address & (PAGE_SIZE - 1)];
  }

  /** The counts that are not zero, by address. */
  Map<Long, Long> executed() {
    Map<Long, Long> counts = new TreeMap<>();
    pages.forEach(
        (start, page) -> {
          for (int i = 0; i < PAGE_SIZE; i++) {
            if (page[i] != 0) {
              counts.put(start + i, page[i]);
            }
          }
        });
    return counts;
  }

  private long[] pageOf(long address) {
    long start = address & -PAGE_SIZE;
    if (start != lastStart) {
      lastPage = pages.computeIfAbsent(start, unused -> new long[PAGE_SIZE]);
      lastStart = start;
    }
    return lastPage;
  }
}
