package dev.mmixls.core.checker;

import dev.mmixls.core.model.Analysis;
import dev.mmixls.core.model.DataArea;
import dev.mmixls.core.model.Operation;
import dev.mmixls.core.model.Statement;
import dev.mmixls.core.model.Symbol;
import dev.mmixls.core.text.Span;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The labelled data of a program, numbered in order of address. */
public final class Areas {
  public static final int NONE = -1;

  /** A label such as {@code TableLast} marks the last element of what comes before it. */
  private static final Pattern LAST = Pattern.compile("(?i).+la?st");

  /** Memory from {@code start} up to {@code end}, in elements of {@code unit}. */
  public record Area(String name, long start, long end, int unit, @Nullable Span definition) {
    public boolean isArray() {
      return end - start > unit;
    }

    public Area endingAt(long newEnd) {
      return new Area(name, start, newEnd, unit, definition);
    }

    /** An address as the label and an offset. */
    public String nameOf(long address) {
      return name + (address > start ? "+" : "") + (address == start ? "" : address - start);
    }
  }

  private final List<Area> areas;
  private final long[] starts;
  private final long[] ends;

  /** They are in order and do not overlap. */
  public Areas(Collection<Area> sorted) {
    areas = List.copyOf(sorted);
    starts = areas.stream().mapToLong(Area::start).toArray();
    ends = areas.stream().mapToLong(Area::end).toArray();
  }

  /** By address. Of two labels for one place, the one that covers more is kept. */
  public static NavigableMap<Long, Area> declaredIn(CheckedProgram program) {
    Map<String, Symbol> symbols = new HashMap<>();
    program.symbols().forEach(symbol -> symbols.put(symbol.name(), symbol));
    NavigableMap<Long, Area> found = new TreeMap<>();
    for (DataArea data : program.dataAreas()) {
      Symbol label = symbols.get(data.name());
      long end = data.address() + (long) data.unit() * data.count();
      Area area =
          new Area(
              SourceNames.plain(data.name()),
              data.address(),
              end,
              data.unit(),
              label == null ? null : label.definition());
      if (end > data.address()) {
        found.merge(area.start(), area, (one, other) -> one.end() >= other.end() ? one : other);
      }
    }
    // A label within another's area marks a part of it.
    long covered = Long.MIN_VALUE;
    for (Area area : List.copyOf(found.values())) {
      if (area.start() < covered) {
        found.remove(area.start());
      } else {
        covered = area.end();
      }
    }
    return found;
  }

  /**
   * Joins to each array the arrays right after it that nothing refers to: such a label only names a
   * row, and the program can reach its data in no other way.
   */
  public static void joinRows(NavigableMap<Long, Area> declared, Analysis analysis) {
    Set<Long> used = new HashSet<>();
    for (Statement statement : analysis.statements()) {
      Operation operation = statement.operation();
      // An equate may only measure the table.
      if (operation != null && !Set.of("IS", "EQU", "LOC").contains(operation.mnemonic())) {
        statement.occurrences().stream()
            .filter(each -> !each.defines() && each.symbol().value().isAddress())
            .forEach(each -> used.add(each.symbol().value().bits()));
      }
    }
    Area table = null;
    for (Area row : List.copyOf(declared.values())) {
      if (table != null
          && table.end() == row.start()
          && table.unit() == row.unit()
          && ((row.isArray() && !used.contains(row.start()))
              || LAST.matcher(row.name()).matches())) {
        declared.remove(row.start());
        table = table.endingAt(row.end());
        declared.put(table.start(), table);
      } else {
        table = row;
      }
    }
  }

  public Area get(int area) {
    return areas.get(area);
  }

  public boolean contains(int area, long address) {
    return address >= starts[area] && address < ends[area];
  }

  public long startOf(int area) {
    return starts[area];
  }

  public int containing(long address) {
    int found = Arrays.binarySearch(starts, address);
    int area = found >= 0 ? found : -found - 2;
    return area >= 0 && address < ends[area] ? area : NONE;
  }

  public int startingAt(long address) {
    // One comparison, since random data would fall on either side and defeat branch prediction.
    if (starts.length == 0
        || Long.compareUnsigned(address - starts[0], starts[starts.length - 1] - starts[0]) > 0) {
      return NONE;
    }
    return Math.max(NONE, Arrays.binarySearch(starts, address));
  }
}
