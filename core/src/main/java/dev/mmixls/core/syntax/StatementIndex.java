package dev.mmixls.core.syntax;

import static java.util.Objects.requireNonNull;

import dev.mmixls.core.lazy.WrittenPlaces;
import dev.mmixls.core.lists.BinarySearch;
import dev.mmixls.core.model.Occurrence;
import dev.mmixls.core.model.Statement;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The statements of an analysis: all, those assembled, and those written on each line. It holds
 * their positions, so that a list of {@link WrittenPlaces} need make only those that are read.
 */
final class StatementIndex {

  /** The statements at some positions. */
  private final class Selection extends AbstractList<SplicedStatement> implements RandomAccess {

    private int[] positions;
    private int size;

    Selection(int capacity) {
      positions = new int[capacity];
    }

    void include(int position) {
      if (size == positions.length) {
        positions = Arrays.copyOf(positions, 2 * size);
      }
      positions[size++] = position;
    }

    /** How many are above a line, if they are in the order of their lines. */
    int countAbove(long line) {
      return BinarySearch.countWhile(size, index -> lines[positions[index]] < line);
    }

    @Override
    public SplicedStatement get(int index) {
      return all.get(positions[Objects.checkIndex(index, size)]);
    }

    @Override
    public int size() {
      return size;
    }
  }

  final List<? extends SplicedStatement> all;
  final List<Statement> assembled;

  /** By position. */
  private final int[] lines;

  /** In the order of their lines. */
  private final Map<String, Selection> byFile = new HashMap<>();

  StatementIndex(List<? extends SplicedStatement> statements) {
    all = statements instanceof WrittenPlaces ? statements : new ArrayList<>(statements);
    @Nullable String[] files = new String[all.size()];
    lines = new int[all.size()];
    if (all instanceof WrittenPlaces places) {
      places.describe(files, lines);
    }
    Selection awake = new Selection(files.length);
    List<SplicedStatement> copies = new ArrayList<>();
    for (int position = 0; position < files.length; position++) {
      SplicedStatement statement = files[position] == null ? all.get(position) : null;
      if (statement == null || !statement.isDormant()) {
        awake.include(position);
      }
      if (statement != null && statement.origin.standing() == SplicedStatement.Standing.COPY) {
        copies.add(statement);
      } else if (statement != null) {
        files[position] = statement.text.file();
        lines[position] = statement.text.line();
      }
    }
    assembled = Collections.unmodifiableList(awake);
    groupByFile(files);
    copies.forEach(copy -> copy.ownOccurrences().forEach(this::handBack));
  }

  private void groupByFile(@Nullable String[] files) {
    Set<String> disordered = new HashSet<>();
    String current = null;
    Selection inFile = null;
    for (int position = 0; position < files.length; position++) {
      String file = files[position];
      if (file == null) {
        continue;
      }
      if (inFile == null || !file.equals(current)) {
        current = file;
        inFile = byFile.computeIfAbsent(file, unused -> new Selection(16));
      }
      if (inFile.size > 0 && lines[inFile.positions[inFile.size - 1]] > lines[position]) {
        disordered.add(file);
      }
      inFile.include(position);
    }
    disordered.forEach(file -> sortByLine(requireNonNull(byFile.get(file))));
  }

  private void sortByLine(Selection selection) {
    long[] keys = new long[selection.size];
    Arrays.setAll(keys, i -> (long) lines[selection.positions[i]] << 32 | selection.positions[i]);
    Arrays.sort(keys);
    for (int i = 0; i < keys.length; i++) {
      selection.positions[i] = (int) keys[i];
    }
  }

  /** Gives an occurrence in a copy to the statement in which it is written. */
  private void handBack(Occurrence occurrence) {
    for (SplicedStatement host : on(occurrence.span().file(), occurrence.span().line())) {
      if (host.span().encloses(occurrence.span())) {
        host.inherit(occurrence);
      }
    }
  }

  List<SplicedStatement> on(String file, int line) {
    Selection statements = byFile.get(file);
    return statements == null
        ? Collections.emptyList()
        : statements.subList(statements.countAbove(line), statements.countAbove(line + 1L));
  }
}
