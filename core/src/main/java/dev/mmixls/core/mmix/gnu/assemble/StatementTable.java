package dev.mmixls.core.mmix.gnu.assemble;

import dev.mmixls.core.mmix.gnu.expand.GnuStatement;

/** What a phase has found for each statement, stored by the statement's position. */
public final class StatementTable<T> extends RaggedTable<T> {
  public StatementTable(T absent) {
    super(absent);
  }

  /** Each unit has two rows, since a label alone has the position of its statement. */
  static int rowOf(GnuStatement statement) {
    return 2 * statement.unit.number + (statement.isLabelAlone ? 1 : 0);
  }

  public T get(GnuStatement statement) {
    return get(rowOf(statement), statement.index);
  }

  public void put(GnuStatement statement, T value) {
    put(rowOf(statement), statement.index, value);
  }
}
