package dev.mmixls.core.mmix.machine.state;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Leads straight to the pages that can be read or written without bookkeeping. It is a record
 * because HotSpot takes a record's fields for constants, so compiled code checks no bounds here.
 *
 * @param readable for each slot, the last address of its page if that can be read, or else zero
 * @param writable likewise, if it can be written
 * @param bits the logarithm of the number of slots
 */
@SuppressWarnings("ArrayRecordComponent") // The arrays are the cache.
public record PageCache(long[] readable, long[] writable, long[][] pages, int bits) {
  private static final long NO_PAGE = 0;

  static PageCache withSlots(int bits) {
    return new PageCache(new long[1 << bits], new long[1 << bits], new long[1 << bits][], bits);
  }

  /** The low bits of the page's number, mixed with the high ones that tell the segments apart. */
  private int slotOf(long address) {
    int shift = Long.SIZE - bits;
    return (int) ((address ^ (address << (shift - Memory.PAGE_BITS))) >>> shift);
  }

  private static long tagOf(long address) {
    return address | (Memory.PAGE_BYTES - 1);
  }

  public long @Nullable [] forReading(long address) {
    int slot = slotOf(address);
    return readable[slot] == tagOf(address) ? pages[slot] : null;
  }

  public long @Nullable [] forWriting(long address) {
    int slot = slotOf(address);
    return writable[slot] == tagOf(address) ? pages[slot] : null;
  }

  /** Pages at negative addresses stay out, so that compiled code need not check for them. */
  void add(long number, long[] octas, boolean canRead, boolean canWrite) {
    long address = number << Memory.PAGE_BITS;
    if (address >= 0) {
      int slot = slotOf(address);
      pages[slot] = octas;
      readable[slot] = canRead ? tagOf(address) : NO_PAGE;
      writable[slot] = canWrite ? tagOf(address) : NO_PAGE;
    }
  }

  void remove(long number) {
    int slot = slotOf(number << Memory.PAGE_BITS);
    readable[slot] = NO_PAGE;
    writable[slot] = NO_PAGE;
  }

  void clearWritable() {
    Arrays.fill(writable, NO_PAGE);
  }
}
