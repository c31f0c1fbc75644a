package dev.mmixls.core.mmix.flow;

import java.util.Arrays;

/** A work list without boxing. */
public final class IntStack {
  private int[] items = new int[64];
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
}
