package dev.mmixls.core.mmix.gnu;

import dev.mmixls.core.mmix.isa.Mmix;
import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.model.DataArea;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Works out how much memory each data label stands for: up to the next label, code or alignment.
 */
final class DataAreas {
  private DataAreas() {}

  static List<DataArea> of(Assembly assembly) {
    List<DataArea> areas = new ArrayList<>();
    assembly
        .own()
        .flatMap(unit -> unit.sections.stream())
        .filter(Section::isLoaded)
        .forEach(
            section -> {
              for (int i = 0; i < section.items.size(); i++) {
                Definition label = labelOf(section.items.get(i));
                DataArea area =
                    label == null || label.spelling.isLocal()
                        ? null
                        : from(label, section.items, i);
                if (area != null) {
                  areas.add(area);
                }
              }
            });
    return areas;
  }

  private static @Nullable Definition labelOf(Item item) {
    return Stream.of(item.named, item.labelled)
        .filter(
            each -> each != null && each.value().equals(Term.address(item.address, item.section)))
        .findFirst()
        .orElse(null);
  }

  private static @Nullable DataArea from(Definition label, List<Item> items, int first) {
    long start = items.get(first).address;
    long end = start;
    Set<Integer> units = new HashSet<>();
    for (int i = first; i < items.size() && (i == first || labelOf(items.get(i)) == null); i++) {
      Item item = items.get(i);
      if (item.size > 0
          && (item.address != end || item.isPadding() || item.operation() instanceof Mnemonic)) {
        break;
      }
      if (item.size > 0
          && item.operation() instanceof Directive directive
          && directive.unit() > 0) {
        units.add(directive.unit());
      }
      end += item.size;
    }
    int unit = units.size() == 1 ? units.iterator().next() : 0;
    return end == start
        ? null
        : Mmix.dataArea(label.name, start, end - start, unit > 0 && start % unit == 0 ? unit : 0);
  }
}
