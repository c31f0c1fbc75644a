package dev.mmixls.core.lists;

import java.util.function.IntPredicate;

/** Binary search by index, for items that are not in a list. */
public final class BinarySearch {

  private BinarySearch() {}

  /**
   * How many indices from zero meet a condition that holds for the first few and none after them.
   */
  public static int countWhile(int size, IntPredicate condition) {
    int low = 0;
    int high = size;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (condition.test(middle)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
