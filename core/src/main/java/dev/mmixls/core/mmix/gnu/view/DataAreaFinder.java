package dev.mmixls.core.mmix.gnu.view;

import dev.mmixls.core.mmix.gnu.assemble.ProgramValues;
import dev.mmixls.core.mmix.gnu.assemble.Section;
import dev.mmixls.core.mmix.gnu.assemble.SymbolDefinition;
import dev.mmixls.core.mmix.gnu.encode.EncodedProgram;
import dev.mmixls.core.mmix.gnu.expand.GnuStatement;
import dev.mmixls.core.mmix.gnu.parse.Directive;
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
final class DataAreaFinder {
  private DataAreaFinder() {}

  static List<DataArea> of(EncodedProgram assembly) {
    ProgramValues values = assembly.values();
    List<DataArea> areas = new ArrayList<>();
    assembly.linked().own().stream()
        .flatMap(unit -> unit.sections.stream())
        .filter(Section::isLoaded)
        .forEach(
            section -> {
              for (int i = 0; i < section.statementCount(); i++) {
                SymbolDefinition label = labelOf(values, section.statementAt(i));
                DataArea area =
                    label == null || label.spelling.isLocal()
                        ? null
                        : from(values, label, section, i);
                if (area != null) {
                  areas.add(area);
                }
              }
            });
    return areas;
  }

  private static @Nullable SymbolDefinition labelOf(ProgramValues values, GnuStatement statement) {
    return Stream.of(
            values.placementOf(statement).named(), values.placementOf(statement).labelled())
        .filter(each -> each != null && values.valueOf(each).equals(values.locationOf(statement)))
        .findFirst()
        .orElse(null);
  }

  private static @Nullable DataArea from(
      ProgramValues values, SymbolDefinition label, Section section, int first) {
    long start = values.addressOf(section.statementAt(first));
    long end = start;
    Set<Integer> units = new HashSet<>();
    for (int i = first;
        i < section.statementCount()
            && (i == first || labelOf(values, section.statementAt(i)) == null);
        i++) {
      GnuStatement statement = section.statementAt(i);
      if (values.sizeOf(statement) > 0
          && (values.addressOf(statement) != end
              || statement.isPadding()
              || statement.operation() instanceof Mnemonic)) {
        break;
      }
      if (values.sizeOf(statement) > 0
          && statement.operation() instanceof Directive directive
          && directive.unit() > 0) {
        units.add(directive.unit());
      }
      end += values.sizeOf(statement);
    }
    int unit = units.size() == 1 ? units.iterator().next() : 0;
    return end == start
        ? null
        : Mmix.dataArea(label.name, start, end - start, unit > 0 && start % unit == 0 ? unit : 0);
  }
}
