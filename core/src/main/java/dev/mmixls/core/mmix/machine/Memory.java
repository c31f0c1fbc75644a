package dev.mmixls.core.mmix.machine;

import dev.mmixls.core.mmix.isa.Mmix;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Sparse 64-bit memory in pages of tetrabytes. Two small caches lead straight to the pages that can
 * be read or written with no more ado; an access that needs any bookkeeping misses them.
 */
final class Memory {
  static final int PAGE_BITS = 12;
  static final int PAGE_BYTES = 1 << PAGE_BITS;
  static final int PAGE_TETRAS = PAGE_BYTES / 4;

  private static final int CACHE_SLOTS = 4096;
  private static final long NO_PAGE = -1;
  private static final int[] ZEROS = new int[PAGE_TETRAS];

  private final Map<Long, int[]> pages = new HashMap<>();
  private final long limit;

  private final long[] readable = new long[CACHE_SLOTS];
  private final long[] writable = new long[CACHE_SLOTS];
  private final int[][] cached = new int[CACHE_SLOTS][];

  Memory(long limit) {
    this.limit = limit;
    forgetCachedPages();
  }

  long limit() {
    return limit;
  }

  /** The segments start a quarter of the cache apart. */
  private static int slotOf(long page) {
    return (int) (page + (page >>> (61 - PAGE_BITS - 10))) & (CACHE_SLOTS - 1);
  }

  static int indexOf(long address) {
    return (int) address >>> 2 & (PAGE_TETRAS - 1);
  }

  int @Nullable [] cachedForReading(long address) {
    long page = address >>> PAGE_BITS;
    int slot = slotOf(page);
    return readable[slot] == page ? cached[slot] : null;
  }

  int @Nullable [] cachedForWriting(long address) {
    long page = address >>> PAGE_BITS;
    int slot = slotOf(page);
    return writable[slot] == page ? cached[slot] : null;
  }

  /**
   * The unsigned value of 1, 2, 4 or 8 bytes, at the address rounded down to a multiple of that.
   */
  long load(long address, int size) {
    int[] page = cachedForReading(address);
    return get(page != null ? page : pageToRead(address), address, size);
  }

  void store(long address, int size, long value) {
    int[] page = cachedForWriting(address);
    set(page != null ? page : pageToWrite(address), address, size, value);
  }

  static long get(int[] page, long address, int size) {
    int index = indexOf(address);
    if (size == 8) {
      return (long) page[index & -2] << 32 | Integer.toUnsignedLong(page[index | 1]);
    }
    return (page[index] >>> shiftOf(address, size)) & ((1L << (8 * size)) - 1);
  }

  static void set(int[] page, long address, int size, long value) {
    int index = indexOf(address);
    if (size == 8) {
      page[index & -2] = (int) (value >>> 32);
      page[index | 1] = (int) value;
    } else {
      int shift = shiftOf(address, size);
      int mask = (int) ((1L << (8 * size)) - 1) << shift;
      page[index] = (page[index] & ~mask) | ((int) value << shift & mask);
    }
  }

  private static int shiftOf(long address, int size) {
    return 8 * (~(int) address & (4 - size));
  }

  /** The instructions on the page of an address. */
  int[] code(long address) {
    int[] page = cachedForReading(address);
    return page != null ? page : pageToRead(address);
  }

  private int[] pageToRead(long address) {
    long number = address >>> PAGE_BITS;
    int[] page = pages.getOrDefault(number, ZEROS);
    cache(number, page, false);
    return page;
  }

  private int[] pageToWrite(long address) {
    long number = address >>> PAGE_BITS;
    int[] page = pages.get(number);
    if (page == null) {
      if ((pages.size() + 1L) * PAGE_BYTES > limit) {
        String cause =
            address >>> 61 == Mmix.STACK_SEGMENT >>> 61
                ? "the register stack has grown that far, so a recursion may never end"
                : "it was writing to " + Mmix.hex(address);
        throw new Fault(
            "the program needs more than its " + describe(limit) + " of memory; " + cause);
      }
      page = allocate(number);
    }
    cache(number, page, true);
    return page;
  }

  private int[] allocate(long number) {
    if (pages.size() % 1024 == 1023
        && (pages.size() + 1L) * PAGE_BYTES > Runtime.getRuntime().maxMemory() / 10 * 6) {
      throw new Fault(
          "the program needs more memory than Java has been given; raise that with -Xmx in"
              + " MMIXLS_JAVA_OPTIONS");
    }
    int[] page = new int[PAGE_TETRAS];
    pages.put(number, page);
    return page;
  }

  private static String describe(long bytes) {
    return bytes % (1 << 20) == 0
        ? (bytes >> 20) + " MiB"
        : bytes % 1024 == 0 ? (bytes >> 10) + " KiB" : bytes + " bytes";
  }

  /** Pages at negative addresses stay out, so that the hot loop need not check for them. */
  private void cache(long number, int[] page, boolean forWriting) {
    if (number << PAGE_BITS >= 0) {
      int slot = slotOf(number);
      cached[slot] = page;
      readable[slot] = number;
      writable[slot] = forWriting ? number : NO_PAGE;
    }
  }

  private void forgetCachedPages() {
    Arrays.fill(readable, NO_PAGE);
    Arrays.fill(writable, NO_PAGE);
  }
}
