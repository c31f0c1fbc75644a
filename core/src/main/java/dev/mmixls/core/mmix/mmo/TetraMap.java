package dev.mmixls.core.mmix.mmo;

import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A word for each of some addresses that are multiples of four, in unsigned order. */
final class TetraMap extends AbstractMap<Long, Integer> {
  private static final int PAGE_BYTES = 4 * Long.SIZE;

  /** Holds only the words that are present, so that scattered ones take little room. */
  private static final class Page {
    final long start;
    long present;
    int[] words = new int[1];

    Page(long start) {
      this.start = start;
    }

    int indexOf(long bit) {
      return Long.bitCount(present & (bit - 1));
    }

    void insert(long bit) {
      int count = Long.bitCount(present);
      if (count == words.length) {
        words = Arrays.copyOf(words, 8 * count);
      }
      int index = indexOf(bit);
      System.arraycopy(words, index, words, index + 1, count - index);
      words[index] = 0;
      present |= bit;
    }
  }

  private final Map<Long, Page> pages = new TreeMap<>(Long::compareUnsigned);
  private @Nullable Page lastWritten;
  private int size;

  /** Combines a word with what is at an address by exclusive or, as the loader does. */
  void load(long address, int word) {
    Page page = pageHolding(address);
    page.words[page.indexOf(bitOf(address))] ^= word;
  }

  void set(long address, int word) {
    Page page = pageHolding(address);
    page.words[page.indexOf(bitOf(address))] = word;
  }

  private Page pageHolding(long address) {
    Page page = lastWritten;
    if (page == null || page.start != (address & -PAGE_BYTES)) {
      page = pages.computeIfAbsent(address & -PAGE_BYTES, Page::new);
      lastWritten = page;
    }
    if ((page.present & bitOf(address)) == 0) {
      page.insert(bitOf(address));
      size++;
    }
    return page;
  }

  private static long bitOf(long address) {
    return 1L << ((address & (PAGE_BYTES - 1)) / 4);
  }

  @Override
  public @Nullable Integer get(@Nullable Object key) {
    if (!(key instanceof Long address) || address % 4 != 0) {
      return null;
    }
    Page page = pages.get(address & -PAGE_BYTES);
    if (page == null || (page.present & bitOf(address)) == 0) {
      return null;
    }
    return page.words[page.indexOf(bitOf(address))];
  }

  @Override
  public boolean containsKey(@Nullable Object key) {
    return get(key) != null;
  }

  @Override
  public Set<Entry<Long, Integer>> entrySet() {
    return new AbstractSet<>() {
      @Override
      public int size() {
        return size;
      }

      @Override
      public Iterator<Entry<Long, Integer>> iterator() {
        return new Entries(pages.values().iterator());
      }
    };
  }

  private static final class Entries implements Iterator<Entry<Long, Integer>> {
    private final Iterator<Page> laterPages;
    private Page page = new Page(0);
    private long unread;

    Entries(Iterator<Page> pages) {
      laterPages = pages;
    }

    @Override
    public boolean hasNext() {
      return unread != 0 || laterPages.hasNext();
    }

    @Override
    public Entry<Long, Integer> next() {
      if (unread == 0) {
        page = laterPages.next();
        unread = page.present;
      }
      long bit = Long.lowestOneBit(unread);
      unread -= bit;
      return Map.entry(
          page.start + 4L * Long.numberOfTrailingZeros(bit), page.words[page.indexOf(bit)]);
    }
  }
}
