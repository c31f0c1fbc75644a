package dev.mmixls.core.mmix.gnu.assemble;

import java.util.Arrays;

/** Rows that grow as they are filled. */
class RaggedTable<T> {
  private static final Object[] EMPTY_ROW = {};

  private final T absent;
  private Object[][] rows = {};

  RaggedTable(T absent) {
    this.absent = absent;
  }

  @SuppressWarnings("unchecked") // Only values of that type are stored.
  final T get(int row, int column) {
    Object value = row < rows.length && column < rows[row].length ? rows[row][column] : null;
    return value == null ? absent : (T) value;
  }

  final void put(int row, int column, T value) {
    reach(row);
    if (column >= rows[row].length) {
      rows[row] = Arrays.copyOf(rows[row], column + column / 2 + 16);
    }
    rows[row][column] = value;
  }

  /** Copies rows that this table does not have yet. */
  final void addAll(RaggedTable<T> other) {
    for (int row = 0; row < other.rows.length; row++) {
      if (other.rows[row].length > 0) {
        reach(row);
        rows[row] = other.rows[row].clone();
      }
    }
  }

  /** Takes over such rows, which neither table may then change. */
  final void share(RaggedTable<T> other) {
    for (int row = 0; row < other.rows.length; row++) {
      if (other.rows[row].length > 0) {
        reach(row);
        rows[row] = other.rows[row];
      }
    }
  }

  private void reach(int row) {
    int count = rows.length;
    if (row >= count) {
      rows = Arrays.copyOf(rows, row + 1);
      Arrays.fill(rows, count, rows.length, EMPTY_ROW);
    }
  }
}
