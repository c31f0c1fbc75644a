package dev.mmixls.core.mmix.machine.state;

import org.jspecify.annotations.Nullable;

/** The pages of a memory by number. Looking one up allocates nothing, unlike in a boxed map. */
final class PageTable {
  private static final long GOLDEN_RATIO = 0x9e3779b97f4a7c15L;

  private @Nullable Page[] slots = new Page[64];
  private int size;

  @Nullable Page find(long number) {
    return slots[slotOf(number)];
  }

  Page findOrAdd(long number) {
    Page page = find(number);
    if (page == null) {
      if (2 * ++size > slots.length) {
        grow();
      }
      page = new Page(number);
      slots[slotOf(number)] = page;
    }
    return page;
  }

  /** The slot that has the page, or else the free one where it belongs. */
  private int slotOf(long number) {
    int mask = slots.length - 1;
    for (int slot = (int) ((number * GOLDEN_RATIO) >>> 32) & mask; ; slot = (slot + 1) & mask) {
      Page page = slots[slot];
      if (page == null || page.number == number) {
        return slot;
      }
    }
  }

  private void grow() {
    @Nullable Page[] old = slots;
    slots = new Page[2 * old.length];
    for (Page page : old) {
      if (page != null) {
        slots[slotOf(page.number)] = page;
      }
    }
  }
}
