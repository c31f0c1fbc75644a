package dev.mmixls.core.mmix.gnu;

import static java.util.Objects.requireNonNullElse;

import dev.mmixls.core.mmix.isa.Mmix;
import dev.mmixls.core.model.Code;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Gives every statement its address. Sizes and addresses depend on each other, so it repeats until
 * they agree.
 */
final class Layout {
  /** Where GCC has the linker start the code, clear of the trip handlers. */
  private static final long USUAL_TEXT_START = 0x100;

  private static final int MOST_PASSES = 40;

  /** In the order of their addresses, then those that are not loaded. */
  final List<Section> sections;

  private final List<Definition> computed;
  private final long textStart;
  private final long dataStart;
  private final Map<Section.Rank, Long> starts = new EnumMap<>(Section.Rank.class);
  private final Map<Section.Rank, Long> ends = new EnumMap<>(Section.Rank.class);
  private @Nullable Item unsettled;

  Layout(List<Unit> units) {
    sections =
        units.stream()
            .flatMap(
                unit ->
                    unit.sections.stream()
                        .collect(
                            Collectors.groupingBy(
                                section -> section.name, LinkedHashMap::new, Collectors.toList()))
                        .values()
                        .stream())
            .flatMap(
                parts ->
                    parts.stream()
                        .sorted(
                            Comparator.comparingLong(
                                part -> part.rank == Section.Rank.SPECIAL ? 0 : part.subsection)))
            .sorted(
                Comparator.<Section, Section.Rank>comparing(section -> section.rank)
                    .thenComparing(Layout::groupOf))
            .toList();
    computed =
        units.stream()
            .flatMap(Unit::assembled)
            .flatMap(item -> Stream.of(item.labelled, item.named))
            .filter(definition -> definition != null && definition.expression != null)
            .map(Objects::requireNonNull)
            .toList();
    textStart = start(units, Section.Rank.TEXT, USUAL_TEXT_START);
    dataStart = start(units, Section.Rank.DATA, Mmix.DATA_SEGMENT);
  }

  /** Sections that ld does not know are gathered by name. */
  private static String groupOf(Section section) {
    return section.rank == Section.Rank.OTHER_TEXT
            || section.rank == Section.Rank.OTHER_DATA
            || section.rank == Section.Rank.UNLOADED
        ? section.name
        : "";
  }

  private long start(List<Unit> units, Section.Rank rank, long usual) {
    String name = ":__.MMIX.start.." + rank.name().toLowerCase(Locale.ROOT);
    Long start =
        units.stream()
            .map(unit -> unit.symbols.last(name))
            .filter(Objects::nonNull)
            .map(Definition::value)
            .filter(value -> value.is(Term.Kind.NUMBER))
            .map(Term::bits)
            .findFirst()
            .orElse(null);
    for (Section section : sections) {
      if (section.rank == rank && section.firstLoc != null) {
        start = requireNonNullElse(start, section.origin);
        if (start != section.origin) {
          section.firstLoc.report(
              Code.BAD_LOCATION,
              section.firstLoc.operand(0),
              "This starts `"
                  + section.name
                  + "` at "
                  + Mmix.hex(section.origin)
                  + ", but the program starts it at "
                  + Mmix.hex(start)
                  + " already. Keep one of the two.");
        }
      }
    }
    return requireNonNullElse(start, usual);
  }

  long startOf(Section.Rank rank) {
    return starts.getOrDefault(rank, 0L);
  }

  long endOf(Section.Rank rank) {
    return ends.getOrDefault(rank, 0L);
  }

  /** An alignment pads after its own address, so that its label is not aligned. */
  static long startOf(Item item, long location) {
    return item.operation() == Directive.P2ALIGN || item.operation() == Directive.BALIGN
        ? location
        : alignUp(location, item.boundary);
  }

  private static long alignUp(long address, long boundary) {
    return (address + boundary - 1) & -boundary;
  }

  void settle() {
    for (int pass = 0; pass < MOST_PASSES; pass++) {
      unsettled = null;
      placeAll();
      // Backwards too, so that a chain of definitions that refer ahead needs one pass.
      for (int i = computed.size() - 1; i >= 0; i--) {
        refresh(computed.get(i));
      }
      if (unsettled == null && !expand(pass > MOST_PASSES / 2)) {
        return;
      }
    }
    if (unsettled != null) {
      unsettled.report(
          Code.BAD_LOCATION,
          "The size or value of this statement depends on itself, so its addresses never settle.");
    }
  }

  private void placeAll() {
    long location = textStart;
    int next = 0;
    for (Section.Rank rank : Section.Rank.values()) {
      location = rank == Section.Rank.DATA ? dataStart : location;
      starts.put(rank, location);
      for (int first = next; next < sections.size() && sections.get(next).rank == rank; next++) {
        Section section = sections.get(next);
        boolean continues =
            next > first
                && sections.get(next - 1).name.equals(section.name)
                && rank != Section.Rank.SPECIAL;
        location = section.isLoaded() || continues ? location : 0;
        section.base =
            section.firstLoc != null && next == first
                ? location
                : alignUp(location, Math.max(section.alignment, continues ? 1 : 4));
        starts.put(rank, sections.get(first).base);
        location = place(section);
      }
      ends.put(rank, location);
    }
  }

  private long place(Section section) {
    long location = section.base;
    for (Item item : section.items) {
      long oldAddress = item.address;
      long oldSize = item.size;
      item.address = startOf(item, location);
      item.size = Sizes.of(item, new Calculator(item, false));
      unsettled =
          unsettled == null && (item.address != oldAddress || item.size != oldSize)
              ? item
              : unsettled;
      refresh(item.labelled);
      refresh(item.named);
      location = item.address + item.size;
    }
    section.end = location;
    return location;
  }

  private void refresh(@Nullable Definition definition) {
    if (definition != null && definition.refresh() && unsettled == null) {
      unsettled = definition.item;
    }
  }

  /**
   * Expands the instructions that do not reach; or {@code all}, if one expansion keeps causing
   * another.
   */
  private boolean expand(boolean all) {
    boolean changed = false;
    for (Section section : sections) {
      for (Item item : section.items) {
        Term target = item.expanded ? null : FarTargets.targetOf(item);
        if (target != null && target.isPure() && !FarTargets.reaches(item, target)) {
          item.expanded = true;
          changed = true;
        }
      }
    }
    if (changed && all) {
      sections.forEach(
          section ->
              section.items.forEach(item -> item.expanded = FarTargets.targetOf(item) != null));
    }
    return changed;
  }
}
