package dev.mmixls.core.mmix.gnu.link;

import dev.mmixls.core.lists.Lists;
import dev.mmixls.core.mmix.gnu.assemble.AssembledUnit;
import dev.mmixls.core.mmix.gnu.assemble.Section;
import dev.mmixls.core.mmix.gnu.library.RuntimeLibrary;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The order in which ld lays out the sections of all units. */
final class SectionOrder {

  private SectionOrder() {}

  static List<Section> of(List<AssembledUnit> units) {
    List<Section> sections = new ArrayList<>();
    for (AssembledUnit unit : units) {
      Map<String, List<Section>> byName = new LinkedHashMap<>();
      for (Section section : unit.sections) {
        byName.computeIfAbsent(section.name, name -> new ArrayList<>(1)).add(section);
      }
      for (List<Section> parts : byName.values()) {
        parts.sort((a, b) -> Long.compare(subsectionOf(a), subsectionOf(b)));
        sections.addAll(parts);
      }
    }
    return Lists.sorted(sections, SectionOrder::compare);
  }

  private static long subsectionOf(Section part) {
    return part.rank == Section.Rank.SPECIAL ? 0 : part.subsection;
  }

  private static int compare(Section a, Section b) {
    if (a.rank != b.rank) {
      return a.rank.compareTo(b.rank);
    }
    int handlersFirst =
        Boolean.compare(
            b.name.equals(RuntimeLibrary.EXIT_HANDLERS),
            a.name.equals(RuntimeLibrary.EXIT_HANDLERS));
    return handlersFirst != 0 ? handlersFirst : groupOf(a).compareTo(groupOf(b));
  }

  /** Sections that ld does not know are gathered by name. */
  private static String groupOf(Section section) {
    return section.rank == Section.Rank.OTHER_TEXT
            || section.rank == Section.Rank.OTHER_DATA
            || section.rank == Section.Rank.UNLOADED
        ? section.name
        : "";
  }
}
