package dev.mmixls.core.mmix.mmo;

import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Iterator;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Reads from a compact map by address until it is changed, and then from an ordinary copy. Other
 * programs may patch what an {@link ObjectFile} loads.
 */
final class CopyOnChangeMap<V> extends AbstractMap<Long, V> {
  private Map<Long, V> contents;
  private boolean isCopied;

  CopyOnChangeMap(Map<Long, V> compact) {
    contents = compact;
  }

  private Map<Long, V> changeable() {
    if (!isCopied) {
      Map<Long, V> copy = new TreeMap<>(Long::compareUnsigned);
      copy.putAll(contents);
      contents = copy;
      isCopied = true;
    }
    return contents;
  }

  @Override
  public @Nullable V get(@Nullable Object address) {
    return contents.get(address);
  }

  @Override
  public boolean containsKey(@Nullable Object address) {
    return contents.containsKey(address);
  }

  @Override
  public @Nullable V put(Long address, V value) {
    return changeable().put(address, value);
  }

  @Override
  public @Nullable V remove(@Nullable Object address) {
    return changeable().remove(address);
  }

  @Override
  public Set<Entry<Long, V>> entrySet() {
    return new AbstractSet<>() {
      @Override
      public int size() {
        return contents.size();
      }

      @Override
      public Iterator<Entry<Long, V>> iterator() {
        return isCopied ? contents.entrySet().iterator() : new CompactEntries();
      }
    };
  }

  /** Goes on through the compact map, which no change touches. */
  private final class CompactEntries implements Iterator<Entry<Long, V>> {
    private final Iterator<Entry<Long, V>> entries = contents.entrySet().iterator();
    private @Nullable Long last;

    @Override
    public boolean hasNext() {
      return entries.hasNext();
    }

    @Override
    public Entry<Long, V> next() {
      Entry<Long, V> entry = entries.next();
      last = entry.getKey();
      return new SimpleEntry<>(entry) {
        private static final long serialVersionUID = 1;

        @Override
        public V setValue(V value) {
          put(getKey(), value);
          return super.setValue(value);
        }
      };
    }

    @Override
    public void remove() {
      changeable().remove(last);
    }
  }
}
