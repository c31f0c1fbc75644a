package dev.mmixls.core.mmix.machine.state;

import static java.util.Objects.requireNonNullElse;

import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Sparse 64-bit memory in pages of octabytes. An access that needs any bookkeeping misses the
 * {@link PageCache}.
 */
public final class Memory {
  /** Hears of each access to a guarded tetrabyte, before it happens. */
  public interface GuardListener {
    void accessed(long address, int size, boolean isWrite);
  }

  // Reasons to guard a tetrabyte.
  public static final int COMPILED = 1;
  public static final int WATCHED_FOR_WRITING = 2;
  public static final int WATCHED_FOR_READING = 4;
  private static final int GUARDS_WRITES = COMPILED | WATCHED_FOR_WRITING;

  public static final int PAGE_BITS = 12;
  public static final int PAGE_BYTES = 1 << PAGE_BITS;
  public static final int PAGE_TETRAS = PAGE_BYTES / 4;
  private static final int PAGE_OCTAS = PAGE_BYTES / 8;

  /** Most machines run one small test, and would spend their time clearing a large cache. */
  private static final int SMALL_CACHE_BITS = 8;

  private static final int LARGE_CACHE_BITS = 16;
  private static final long[] ZEROS = new long[PAGE_OCTAS];

  private final PageTable pages = new PageTable();
  private final Set<Page> guarded = new HashSet<>();
  private final long limit;
  private PageCache cache = PageCache.withSlots(SMALL_CACHE_BITS);
  private long writtenPages;
  private GuardListener listener = (address, size, isWrite) -> {};
  private @Nullable UndoLog undo;

  /** Counts the times that an undo log was begun. */
  private int logNumber;

  public Memory(long limit) {
    this.limit = limit;
  }

  public long limit() {
    return limit;
  }

  public static int tetraIndex(long address) {
    return (int) address >>> 2 & (PAGE_TETRAS - 1);
  }

  public static int octaIndex(long address) {
    return (int) address >>> 3 & (PAGE_OCTAS - 1);
  }

  PageCache cache() {
    return cache;
  }

  /** The cache that serves from now on. */
  public PageCache largeCache() {
    if (cache.pages().length < 1 << LARGE_CACHE_BITS) {
      cache = PageCache.withSlots(LARGE_CACHE_BITS);
    }
    return cache;
  }

  /**
   * The unsigned value of 1, 2, 4 or 8 bytes, at the address rounded down to a multiple of that.
   */
  public long load(long address, int size) {
    long[] octas = cache.forReading(address);
    if (octas == null) {
      if (isGuarded(address, size, WATCHED_FOR_READING)) {
        listener.accessed(address & -size, size, false);
      }
      octas = pageToRead(address);
    }
    return get(octas, address, size);
  }

  /** A load that no watch notices, for fetching instructions and for inspection. */
  public long peek(long address, int size) {
    return get(pageToPeek(address), address, size);
  }

  /** A page that is blank now may be another array once it is written. */
  public long[] pageToPeek(long address) {
    long[] octas = cache.forReading(address);
    return octas != null ? octas : pageToRead(address);
  }

  /** Whether anything has been loaded or stored in the page of an address. */
  public boolean hasPageOf(long address) {
    Page page = pages.find(address >>> PAGE_BITS);
    return page != null && page.octas != null;
  }

  public void store(long address, int size, long value) {
    set(pageToStore(address, size), address, size, value);
  }

  private long[] pageToStore(long address, int size) {
    long[] octas = cache.forWriting(address);
    if (octas != null) {
      return octas;
    }
    Page page = pages.findOrAdd(address >>> PAGE_BITS);
    if (page.isGuarded(address, size, GUARDS_WRITES)) {
      listener.accessed(address & -size, size, true);
    }
    if (page.octas == null && !hasRoomForPage()) {
      throw shortageAt(address);
    }
    return pageToWrite(page);
  }

  /** The page for a program's load, or null if the load would fault or be noticed. */
  public long @Nullable [] pageToLoadQuietly(long address, int size) {
    return address < 0 || isGuarded(address, size, WATCHED_FOR_READING)
        ? null
        : pageToRead(address);
  }

  /** The page for a program's store, or null if the store would fault or be noticed. */
  public long @Nullable [] pageToStoreQuietly(long address, int size) {
    Page page = pages.findOrAdd(address >>> PAGE_BITS);
    return address < 0
            || page.isGuarded(address, size, GUARDS_WRITES)
            || (page.octas == null && !hasRoomForPage())
        ? null
        : pageToWrite(page);
  }

  public static long get(long[] page, long address, int size) {
    return page[octaIndex(address)] >>> shiftOf(address, size) & maskOf(size);
  }

  public static void set(long[] page, long address, int size, long value) {
    int index = octaIndex(address);
    int shift = shiftOf(address, size);
    page[index] = (page[index] & ~(maskOf(size) << shift)) | (value & maskOf(size)) << shift;
  }

  private static int shiftOf(long address, int size) {
    return 8 * (~(int) address & (8 - size));
  }

  private static long maskOf(int size) {
    return -1L >>> (64 - 8 * size);
  }

  public void listenWith(GuardListener newListener) {
    listener = newListener;
  }

  public void guard(long address, int reason) {
    Page page = pages.findOrAdd(address >>> PAGE_BITS);
    if ((page.reasons & reason) != reason) {
      guarded.add(page);
      cache.remove(page.number);
    }
    page.guard(address, reason);
  }

  public boolean isGuarded(long address, int size, int reason) {
    Page page = pages.find(address >>> PAGE_BITS);
    return page != null && page.isGuarded(address, size, reason);
  }

  public void unguard(long address, int reason) {
    pages.findOrAdd(address >>> PAGE_BITS).unguard(address, reason);
  }

  public void unguardAll(int reasons) {
    for (Page page : guarded) {
      page.unguardAll(reasons);
      cache.remove(page.number);
    }
    guarded.removeIf(page -> page.reasons == 0);
  }

  /** From now on, notes in {@code log} how to undo each change. */
  public void logChangesIn(UndoLog log) {
    undo = log;
    logNumber++;
    cache.clearWritable();
  }

  public void merge(UndoLog earlier, UndoLog later) {
    later.pages.forEach(earlier::add);
    undo = undo == later ? earlier : undo;
  }

  /**
   * Puts pages back as a log has them, and goes on with that log. Returns whether compiled code
   * changed.
   */
  public boolean revert(UndoLog log) {
    boolean codeChanged = false;
    for (Map.Entry<Long, long @Nullable []> entry : log.pages.entrySet()) {
      Page page = pages.findOrAdd(entry.getKey());
      long[] old = entry.getValue();
      codeChanged |= differsInCompiledCode(page, requireNonNullElse(old, ZEROS));
      writtenPages += (old == null ? 0 : 1) - (page.octas == null ? 0 : 1);
      page.octas = old;
      cache.remove(page.number);
    }
    log.clear();
    logChangesIn(log);
    return codeChanged;
  }

  private static boolean differsInCompiledCode(Page page, long[] other) {
    long[] octas = requireNonNullElse(page.octas, ZEROS);
    for (int offset = 0; (page.reasons & COMPILED) != 0 && offset < PAGE_BYTES; offset += 4) {
      if (page.isGuarded(offset, 4, COMPILED) && get(octas, offset, 4) != get(other, offset, 4)) {
        return true;
      }
    }
    return false;
  }

  private long[] pageToRead(long address) {
    long number = address >>> PAGE_BITS;
    Page page = pages.find(number);
    long[] octas = page == null ? ZEROS : requireNonNullElse(page.octas, ZEROS);
    cache.add(number, octas, page == null || (page.reasons & WATCHED_FOR_READING) == 0, false);
    return octas;
  }

  private long[] pageToWrite(Page page) {
    long[] octas = page.octas;
    if (page.loggedIn != logNumber) {
      if (undo != null && undo.lacks(page.number)) {
        undo.add(page.number, octas == null ? null : octas.clone());
      }
      page.loggedIn = logNumber;
    }
    if (octas == null) {
      octas = new long[PAGE_OCTAS];
      page.octas = octas;
      if (++writtenPages > 1 << (SMALL_CACHE_BITS - 2)) {
        largeCache();
      }
    }
    cache.add(
        page.number,
        octas,
        (page.reasons & WATCHED_FOR_READING) == 0,
        (page.reasons & GUARDS_WRITES) == 0);
    return octas;
  }

  private boolean hasRoomForPage() {
    long needed = (writtenPages + 1) * PAGE_BYTES;
    return needed <= limit
        && (writtenPages % 1024 != 1023 || needed <= Runtime.getRuntime().maxMemory() / 10 * 6);
  }

  private Fault shortageAt(long address) {
    return (writtenPages + 1) * PAGE_BYTES > limit
        ? Fault.overMemoryLimit(limit, address)
        : Fault.outOfHeap();
  }
}
