package dev.mmixls.core.mmix.gnu.assemble;

import dev.mmixls.core.mmix.gnu.expand.GnuStatement;
import dev.mmixls.core.mmix.gnu.expand.TranslationUnit;

/** What a phase has found for each statement, stored by the statement's position. */
public final class StatementTable<T> extends RaggedTable<T> {
  public StatementTable(T absent) {
    super(absent);
  }

  /** Each unit has two rows, since a label alone has the position of its statement. */
  private static int rowOf(GnuStatement statement) {
    return 2 * statement.unit.number + (statement.isLabelAlone ? 1 : 0);
  }

  public T get(GnuStatement statement) {
    return get(rowOf(statement), statement.slot);
  }

  public T get(TranslationUnit unit, int index) {
    return get(2 * unit.number, index);
  }

  void put(TranslationUnit unit, int index, T value) {
    put(2 * unit.number, index, value);
  }

  public void put(GnuStatement statement, T value) {
    put(rowOf(statement), statement.slot, value);
  }
}
