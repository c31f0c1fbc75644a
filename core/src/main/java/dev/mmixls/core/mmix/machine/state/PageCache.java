package dev.mmixls.core.mmix.machine.state;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Leads straight to the pages that can be read or written without bookkeeping. It is a record
 * because HotSpot takes a record's fields for constants, so compiled code checks no bounds here.
 *
 * @param readable for each slot, the number of its page if that can be read
 * @param writable likewise, if it can be written
 * @param segmentShift starts the segments a quarter of the cache apart
 */
@SuppressWarnings("ArrayRecordComponent") // The arrays are the cache.
public record PageCache(long[] readable, long[] writable, long[][] pages, int segmentShift) {
  private static final long NO_PAGE = -1;

  static PageCache withSlots(int bits) {
    int slots = 1 << bits;
    PageCache cache =
        new PageCache(
            new long[slots], new long[slots], new long[slots][], 63 - Memory.PAGE_BITS - bits);
    cache.clear();
    return cache;
  }

  public int slotOf(long number) {
    return (int) (number + (number >>> segmentShift)) & (readable.length - 1);
  }

  public long @Nullable [] forReading(long address) {
    long number = address >>> Memory.PAGE_BITS;
    int slot = slotOf(number);
    return readable[slot] == number ? pages[slot] : null;
  }

  public long @Nullable [] forWriting(long address) {
    long number = address >>> Memory.PAGE_BITS;
    int slot = slotOf(number);
    return writable[slot] == number ? pages[slot] : null;
  }

  /** Pages at negative addresses stay out, so that compiled code need not check for them. */
  void add(long number, long[] octas, boolean canRead, boolean canWrite) {
    if (number << Memory.PAGE_BITS >= 0) {
      int slot = slotOf(number);
      pages[slot] = octas;
      readable[slot] = canRead ? number : NO_PAGE;
      writable[slot] = canWrite ? number : NO_PAGE;
    }
  }

  void remove(long number) {
    readable[slotOf(number)] = NO_PAGE;
    writable[slotOf(number)] = NO_PAGE;
  }

  void clearWritable() {
    Arrays.fill(writable, NO_PAGE);
  }

  void clear() {
    Arrays.fill(readable, NO_PAGE);
    clearWritable();
  }
}
