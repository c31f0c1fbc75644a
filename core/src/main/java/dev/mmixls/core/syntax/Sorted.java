package dev.mmixls.core.syntax;

import dev.mmixls.core.lists.BinarySearch;
import java.util.List;
import java.util.function.Predicate;

/** Binary search in a sorted list. */
public final class Sorted {
  private Sorted() {}

  /** How many items meet a condition that holds for the first few and for none after them. */
  public static <T> int countWhile(List<? extends T> items, Predicate<T> condition) {
    return BinarySearch.countWhile(items.size(), index -> condition.test(items.get(index)));
  }
}
