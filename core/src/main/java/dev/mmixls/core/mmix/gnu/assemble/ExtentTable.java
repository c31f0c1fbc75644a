package dev.mmixls.core.mmix.gnu.assemble;

import dev.mmixls.core.mmix.gnu.expand.GnuStatement;
import dev.mmixls.core.mmix.isa.Mnemonic;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * The memory that each statement takes. It is kept in arrays, since every pass of the layout
 * rewrites it.
 */
final class ExtentTable {
  private static final class Row {
    @Nullable Section[] sections = {};
    long[] addresses = {};
    long[] sizes = {};
    final BitSet expanded = new BitSet();

    void copy(Row from, int length) {
      sections = Arrays.copyOf(from.sections, length);
      addresses = Arrays.copyOf(from.addresses, length);
      sizes = Arrays.copyOf(from.sizes, length);
      expanded.or(from.expanded);
    }
  }

  private Row[] rows = {};

  /** Null if the row does not reach to the statement. */
  private @Nullable Row holding(GnuStatement statement) {
    int row = StatementTable.rowOf(statement);
    return row < rows.length && statement.index < rows[row].sizes.length ? rows[row] : null;
  }

  private Row row(int number) {
    while (rows.length <= number) {
      rows = Arrays.copyOf(rows, rows.length + 1);
      rows[rows.length - 1] = new Row();
    }
    return rows[number];
  }

  @Nullable Section sectionOf(GnuStatement statement) {
    Row row = holding(statement);
    return row == null ? null : row.sections[statement.index];
  }

  long addressOf(GnuStatement statement) {
    Row row = holding(statement);
    return row == null ? 0 : row.addresses[statement.index];
  }

  long sizeOf(GnuStatement statement) {
    Row row = holding(statement);
    return row == null ? 0 : row.sizes[statement.index];
  }

  boolean isExpanded(GnuStatement statement) {
    Row row = holding(statement);
    return row != null && row.expanded.get(statement.index);
  }

  private Row reaching(GnuStatement statement) {
    Row row = row(StatementTable.rowOf(statement));
    if (statement.index >= row.sizes.length) {
      row.copy(
          row,
          Math.max(statement.index + statement.index / 2 + 16, statement.unit.source.lineCount()));
    }
    return row;
  }

  /** Gives an instruction its address and size, and says whether either has changed. */
  boolean placeInstruction(
      GnuStatement statement, Mnemonic mnemonic, Section section, long location) {
    Row row = reaching(statement);
    int index = statement.index;
    long address = StatementSizes.alignUp(location, 4);
    long size = StatementSizes.ofInstruction(mnemonic, row.expanded.get(index));
    boolean changed = address != row.addresses[index] || size != row.sizes[index];
    row.sections[index] = section;
    row.addresses[index] = address;
    row.sizes[index] = size;
    return changed;
  }

  void move(GnuStatement statement, Section section, long address) {
    Row row = reaching(statement);
    row.sections[statement.index] = section;
    row.addresses[statement.index] = address;
  }

  void moveFollowers(GnuStatement leader, int count) {
    Row row = rows[StatementTable.rowOf(leader)];
    for (int index = leader.index; index < leader.index + count; index++) {
      row.addresses[index + 1] = row.addresses[index] + row.sizes[index];
    }
  }

  /** The statement has its place already. */
  void resize(GnuStatement statement, long size) {
    rows[StatementTable.rowOf(statement)].sizes[statement.index] = size;
  }

  void markExpanded(GnuStatement statement) {
    rows[StatementTable.rowOf(statement)].expanded.set(statement.index);
  }

  /** Copies rows that this table does not have yet. */
  void addAll(ExtentTable other) {
    for (int number = 0; number < other.rows.length; number++) {
      Row from = other.rows[number];
      if (from.sizes.length > 0) {
        row(number).copy(from, from.sizes.length);
      }
    }
  }
}
