package dev.mmixls.core.mmix.gnu.view;

import dev.mmixls.core.heap.HeapGuard;
import dev.mmixls.core.lazy.WrittenPlaces;
import dev.mmixls.core.lists.BinarySearch;
import dev.mmixls.core.mmix.gnu.assemble.AssembledUnit;
import dev.mmixls.core.mmix.gnu.encode.EncodedProgram;
import dev.mmixls.core.mmix.gnu.expand.GnuStatement;
import java.util.AbstractList;
import java.util.List;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/** The views of the user's statements, unit by unit. Each is made when it is first read. */
final class StatementViews extends AbstractList<GnuStatementView>
    implements RandomAccess, WrittenPlaces {

  private final EncodedProgram assembly;
  private final SymbolViews symbols;
  private final List<AssembledUnit> units;

  /** The position of each unit's first statement, and then the number of statements. */
  private final int[] starts;

  private final @Nullable GnuStatementView[] views;

  StatementViews(EncodedProgram assembly, SymbolViews symbols) {
    this.assembly = assembly;
    this.symbols = symbols;
    units = assembly.linked().own();
    starts = new int[units.size() + 1];
    for (int i = 0; i < units.size(); i++) {
      starts[i + 1] = starts[i] + units.get(i).translation.statements.size();
    }
    views = new GnuStatementView[starts[units.size()]];
  }

  @Override
  public void describe(@Nullable String[] files, int[] lines) {
    for (int i = 0; i < units.size(); i++) {
      units.get(i).translation.statements.describePlanned(files, lines, starts[i]);
    }
  }

  @Override
  public GnuStatementView get(int position) {
    // A view's own fields are final, so it can be read without the lock.
    GnuStatementView view = views[position];
    return view != null ? view : make(position);
  }

  private synchronized GnuStatementView make(int position) {
    GnuStatementView view = views[position];
    if (view == null) {
      HeapGuard.check();
      int number = BinarySearch.countWhile(units.size(), each -> starts[each] <= position) - 1;
      AssembledUnit unit = units.get(number);
      GnuStatement statement = unit.translation.statements.get(position - starts[number]);
      view = new GnuStatementView(statement, unit.expansion.macros(), assembly, symbols);
      views[position] = view;
    }
    return view;
  }

  @Override
  public int size() {
    return views.length;
  }
}
