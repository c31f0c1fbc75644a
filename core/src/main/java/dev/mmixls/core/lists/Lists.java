package dev.mmixls.core.lists;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * What a stream of one stage does, for the start-up path: Java takes longer to set up its first
 * stream than a short program takes to assemble. The lists returned are unmodifiable.
 */
public final class Lists {
  private Lists() {}

  public static <T, R> List<R> map(Collection<T> items, Function<? super T, ? extends R> function) {
    List<R> results = new ArrayList<>(items.size());
    for (T item : items) {
      results.add(function.apply(item));
    }
    return Collections.unmodifiableList(results);
  }

  public static <T> List<T> filter(Collection<T> items, Predicate<? super T> isKept) {
    List<T> kept = new ArrayList<>();
    for (T item : items) {
      if (isKept.test(item)) {
        kept.add(item);
      }
    }
    return Collections.unmodifiableList(kept);
  }

  /** Equal items keep their order. */
  public static <T> List<T> sorted(Collection<T> items, Comparator<? super T> order) {
    List<T> sorted = new ArrayList<>(items);
    sorted.sort(order);
    return Collections.unmodifiableList(sorted);
  }

  public static <T> boolean anyMatch(Collection<T> items, Predicate<? super T> test) {
    for (T item : items) {
      if (test.test(item)) {
        return true;
      }
    }
    return false;
  }
}
