package dev.mmixls.core.mmix.gnu.expand;

import static java.util.Objects.requireNonNull;

import dev.mmixls.core.mmix.gnu.parse.ParsedSource;
import dev.mmixls.core.mmix.gnu.parse.SourceStatements;
import dev.mmixls.core.mmix.gnu.parse.StatementPlan;
import dev.mmixls.core.model.Operation;
import dev.mmixls.core.syntax.Sorted;
import dev.mmixls.core.text.Span;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/**
 * The statements of a unit in the order they were read, with those that are written but not
 * assembled. Only expansion adds to it.
 *
 * <p>Of a planned statement only the plan is kept, and {@link #get} makes a new object each time.
 * Once a problem is reported on such an object it is kept too, so report on one at once, rather
 * than holding it while others might.
 */
public final class StatementList extends AbstractList<GnuStatement> implements RandomAccess {

  /** From {@code firstIndex} on, planned statements are that much further down in the source. */
  private record Stretch(int firstIndex, SourceStatements written, int shift) {}

  private final TranslationUnit unit;
  private final List<Stretch> stretches = new ArrayList<>();
  private @Nullable GnuStatement[] kept;
  private @Nullable StatementPlan[] plans;
  private int size;

  StatementList(TranslationUnit unit, int capacity) {
    this.unit = unit;
    kept = new GnuStatement[capacity];
    plans = new StatementPlan[capacity];
  }

  void append(GnuStatement statement) {
    makeRoom();
    kept[size++] = statement;
  }

  /** Says where the planned statements that come next are written. */
  @SuppressWarnings("ReferenceEquality") // Comparing the lists would make all their statements.
  void continueAt(SourceStatements source, int position) {
    Stretch last = stretches.isEmpty() ? null : stretches.get(stretches.size() - 1);
    if (last == null || last.written() != source || last.shift() != position - size) {
      stretches.add(new Stretch(size, source, position - size));
    }
  }

  /** Returns the index of the statement. */
  int append(StatementPlan plan) {
    makeRoom();
    plans[size] = plan;
    return size++;
  }

  private void makeRoom() {
    if (size == kept.length) {
      kept = Arrays.copyOf(kept, size + size / 2 + 16);
      plans = Arrays.copyOf(plans, kept.length);
    }
  }

  void keep(GnuStatement planned) {
    kept[planned.index] = planned;
  }

  /** Null if the statement is evaluated in full. */
  public @Nullable StatementPlan planOf(int index) {
    return plans[index];
  }

  /** The statement has a plan with a reference. */
  public StatementPlan.Reference referenceOf(int index) {
    return requireNonNull(requireNonNull(plans[index]).reference);
  }

  public @Nullable Operation operationOf(int index) {
    StatementPlan plan = plans[index];
    return plan != null ? plan.operation : get(index).operation();
  }

  public boolean isDormant(int index) {
    return plans[index] == null && get(index).isDormant();
  }

  /** Whether this is an alignment directive, or a LOC that may be one. */
  public boolean isPadding(int index) {
    StatementPlan plan = plans[index];
    return plan != null ? plan.isPadding() : get(index).isPadding();
  }

  /** Those without a plan, which include all that macros have made. */
  public List<GnuStatement> unplanned() {
    List<GnuStatement> found = new ArrayList<>();
    for (int index = 0; index < size; index++) {
      if (plans[index] == null) {
        found.add(get(index));
      }
    }
    return found;
  }

  /** Fills in the file and line of each planned statement, at its index plus an offset. */
  public void describePlanned(@Nullable String[] files, int[] lines, int offset) {
    int end = size;
    for (int i = stretches.size() - 1; i >= 0; i--) {
      Stretch stretch = stretches.get(i);
      String file = stretch.written().file();
      for (int index = stretch.firstIndex(); index < end; index++) {
        if (plans[index] != null) {
          files[offset + index] = file;
          lines[offset + index] = stretch.written().lineAt(index + stretch.shift());
        }
      }
      end = stretch.firstIndex();
    }
  }

  @Override
  public GnuStatement get(int index) {
    GnuStatement statement = kept[Objects.checkIndex(index, size)];
    return statement != null ? statement : make(index);
  }

  /** The file that a statement is written in. */
  public ParsedSource sourceOf(int index) {
    return plans[index] == null ? get(index).line.source() : stretchOf(index).written().source();
  }

  /** The line that a statement stands for, which a line marker may put in another file. */
  public Span originalLineOf(int index) {
    if (plans[index] == null) {
      return sourceOf(index).original(get(index).span());
    }
    Stretch stretch = stretchOf(index);
    SourceStatements written = stretch.written();
    return written
        .source()
        .original(new Span(written.file(), written.lineAt(index + stretch.shift()), 0, 0));
  }

  private Stretch stretchOf(int index) {
    return stretches.get(Sorted.countWhile(stretches, each -> each.firstIndex() <= index) - 1);
  }

  private GnuStatement make(int index) {
    Stretch stretch = stretchOf(index);
    return GnuStatement.plain(
        stretch.written().get(index + stretch.shift()), unit, index, plans[index]);
  }

  @Override
  public int size() {
    return size;
  }
}
