package dev.mmixls.core.mmix.machine.jit;

import dev.mmixls.core.mmix.machine.jit.runtime.CompiledRegion;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The region to enter for an address and a frame's shape, which is rL and rG. A small cache in
 * front of it links one region to the next without hashing an object.
 */
final class EntryTable {
  private static final int CACHE_SLOTS = 1 << 13;

  private record Entry(long address, int shape, CompiledRegion region) {}

  private final Map<Long, List<Entry>> byAddress = new HashMap<>();
  private final @Nullable Entry[] cache = new Entry[CACHE_SLOTS];

  private static int shapeOf(int locals, int firstGlobal) {
    return firstGlobal << 8 | locals;
  }

  private static int slotOf(long address, int shape) {
    return (((int) address >>> 2) + shape * 0x245) & (CACHE_SLOTS - 1);
  }

  @Nullable CompiledRegion find(long address, int locals, int firstGlobal) {
    int shape = shapeOf(locals, firstGlobal);
    Entry entry = cache[slotOf(address, shape)];
    return entry != null && entry.address() == address && entry.shape() == shape
        ? entry.region()
        : findUncached(address, shape);
  }

  private @Nullable CompiledRegion findUncached(long address, int shape) {
    // Every entry is put in the cache, so an empty slot has none.
    if (cache[slotOf(address, shape)] != null) {
      for (Entry entry : byAddress.getOrDefault(address, List.of())) {
        if (entry.shape() == shape) {
          cache[slotOf(address, shape)] = entry;
          return entry.region();
        }
      }
    }
    return null;
  }

  /** A newer region takes over an entry, since it was planned with more knowledge. */
  void put(long address, int locals, int firstGlobal, CompiledRegion region) {
    int shape = shapeOf(locals, firstGlobal);
    Entry entry = new Entry(address, shape, region);
    byAddress.computeIfAbsent(address, unused -> new ArrayList<>()).add(0, entry);
    cache[slotOf(address, shape)] = entry;
  }

  void removeAll(Set<CompiledRegion> regions) {
    Arrays.fill(cache, null);
    for (List<Entry> entries : byAddress.values()) {
      entries.removeIf(entry -> regions.contains(entry.region()));
      for (int i = entries.size() - 1; i >= 0; i--) {
        cache[slotOf(entries.get(i).address(), entries.get(i).shape())] = entries.get(i);
      }
    }
  }
}
