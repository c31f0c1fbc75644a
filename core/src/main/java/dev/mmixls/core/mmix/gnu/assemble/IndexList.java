package dev.mmixls.core.mmix.gnu.assemble;

import java.util.Arrays;

/** The indices of some statements of a unit, without boxing. Only the first pass adds to one. */
public final class IndexList {

  private int[] indices = new int[4];
  private int size;

  IndexList() {}

  void add(int index) {
    if (size == indices.length) {
      indices = Arrays.copyOf(indices, 2 * size);
    }
    indices[size++] = index;
  }

  public int get(int position) {
    return indices[position];
  }

  public int size() {
    return size;
  }
}
