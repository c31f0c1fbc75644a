package dev.mmixls.core.mmix.machine.state;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What each page held before its first change since a checkpoint; null where there was no page. */
public final class UndoLog {
  public final Map<Long, long @Nullable []> pages = new HashMap<>();

  /** The entries that are not null. */
  public int copies;

  boolean lacks(long number) {
    return !pages.containsKey(number);
  }

  public void add(long number, long @Nullable [] content) {
    if (lacks(number)) {
      pages.put(number, content);
      copies += content == null ? 0 : 1;
    }
  }

  public void clear() {
    pages.clear();
    copies = 0;
  }
}
