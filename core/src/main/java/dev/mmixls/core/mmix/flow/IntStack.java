package dev.mmixls.core.mmix.flow;

import java.util.Arrays;

/** A work list without boxing. */
public final class IntStack {
  private int[] items = new int[8];
  private int size;

  public void push(int item) {
    if (size == items.length) {
      items = Arrays.copyOf(items, 2 * size);
    }
    items[size++] = item;
  }

  public int pop() {
    return items[--size];
  }

  public boolean isEmpty() {
    return size == 0;
  }

  int size() {
    return size;
  }

  boolean contains(int item) {
    for (int place = 0; place < size; place++) {
      if (items[place] == item) {
        return true;
      }
    }
    return false;
  }

  /** In the order in which they were pushed. */
  public int[] toArray() {
    return Arrays.copyOf(items, size);
  }
}
