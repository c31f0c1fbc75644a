package dev.mmixls.core.lists;

import java.util.Arrays;
import java.util.function.IntPredicate;

/** As {@link Lists}, for arrays of numbers. */
public final class IntArrays {
  private IntArrays() {}

  public static int[] filter(int[] numbers, IntPredicate isKept) {
    int[] kept = new int[numbers.length];
    int count = 0;
    for (int number : numbers) {
      if (isKept.test(number)) {
        kept[count++] = number;
      }
    }
    return Arrays.copyOf(kept, count);
  }

  public static boolean anyMatch(int[] numbers, IntPredicate test) {
    for (int number : numbers) {
      if (test.test(number)) {
        return true;
      }
    }
    return false;
  }
}
