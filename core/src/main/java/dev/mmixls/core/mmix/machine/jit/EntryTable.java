package dev.mmixls.core.mmix.machine.jit;

import dev.mmixls.core.mmix.machine.jit.runtime.CompiledRegion;
import dev.mmixls.core.mmix.machine.state.Registers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The ways into compiled code, by address. A small cache in front links one region to the next
 * without hashing an object.
 */
final class EntryTable {
  private static final int CACHE_SLOTS = 1 << 13;

  /**
   * A way into a region.
   *
   * @param number tells it from the region's other entries
   * @param locals the least rL that it takes
   * @param firstGlobal the rG that it takes
   * @param room how many local registers the ring must be able to hold
   */
  record Entry(
      long address, CompiledRegion region, int number, int locals, int firstGlobal, int room) {
    boolean admits(long next, Registers registers) {
      return address == next && locals <= registers.locals && firstGlobal == registers.firstGlobal;
    }
  }

  private final Map<Long, List<Entry>> byAddress = new HashMap<>();
  private final @Nullable Entry[] cache = new Entry[CACHE_SLOTS];

  /** The regions of the cached entries, so that the processor can fetch both at once. */
  private final CompiledRegion[] regions = new CompiledRegion[CACHE_SLOTS];

  private static int slotOf(long address) {
    return (int) address >>> 2 & (CACHE_SLOTS - 1);
  }

  @Nullable Entry find(long address, Registers registers) {
    Entry entry = cache[slotOf(address)];
    // Every entry is put in the cache, so an empty slot has none.
    return entry == null || entry.admits(address, registers)
        ? entry
        : findUncached(address, registers);
  }

  /** The region of the entry that {@link #find} has just returned. */
  CompiledRegion regionFoundAt(long address) {
    return regions[slotOf(address)];
  }

  boolean hasAny(long address) {
    return cache[slotOf(address)] != null && !byAddress.getOrDefault(address, List.of()).isEmpty();
  }

  private @Nullable Entry findUncached(long address, Registers registers) {
    for (Entry entry : byAddress.getOrDefault(address, List.of())) {
      if (entry.admits(address, registers)) {
        cache(entry);
        return entry;
      }
    }
    return null;
  }

  /** A newer region takes over an entry, since it was planned with more knowledge. */
  void put(Entry entry) {
    byAddress.computeIfAbsent(entry.address(), unused -> new ArrayList<>()).add(0, entry);
    cache(entry);
  }

  private void cache(Entry entry) {
    cache[slotOf(entry.address())] = entry;
    regions[slotOf(entry.address())] = entry.region();
  }

  void removeAll(Set<CompiledRegion> dropped) {
    Arrays.fill(cache, null);
    Arrays.fill(regions, null);
    for (List<Entry> entries : byAddress.values()) {
      entries.removeIf(entry -> dropped.contains(entry.region()));
      if (!entries.isEmpty()) {
        cache(entries.get(0));
      }
    }
  }
}
