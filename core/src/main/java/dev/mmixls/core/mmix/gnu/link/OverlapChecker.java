package dev.mmixls.core.mmix.gnu.link;

import dev.mmixls.core.lists.Lists;
import dev.mmixls.core.mmix.gnu.assemble.ProgramValues;
import dev.mmixls.core.mmix.gnu.assemble.Section;
import dev.mmixls.core.mmix.gnu.expand.GnuStatement;
import dev.mmixls.core.mmix.isa.Mmix;
import dev.mmixls.core.model.Code;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Reports the first two sections that ld would load at the same address. */
final class OverlapChecker {
  private OverlapChecker() {}

  static void check(List<Section> sections, ProgramValues values) {
    // A section without flags stays at address 0, and is loaded if another file gives it flags.
    Set<String> loaded =
        new HashSet<>(Lists.map(Lists.filter(sections, Section::isLoaded), each -> each.name));
    List<Section> byAddress =
        Lists.sorted(
            Lists.filter(
                sections, each -> loaded.contains(each.name) && values.lengthOf(each) != 0),
            (a, b) -> Long.compareUnsigned(values.baseOf(a), values.baseOf(b)));
    for (int i = 1; i < byAddress.size(); i++) {
      Section lower = byAddress.get(i - 1);
      Section upper = byAddress.get(i);
      long distance = values.baseOf(upper) - values.baseOf(lower);
      boolean isOneSection = !lower.isLoaded() && !upper.isLoaded();
      if (!isOneSection && Long.compareUnsigned(distance, values.lengthOf(lower)) < 0) {
        report(lower, upper, values);
        return;
      }
    }
  }

  private static void report(Section lower, Section upper, ProgramValues values) {
    GnuStatement inUpper = upper.statementAt(0);
    GnuStatement place = inUpper.unit.isBuiltIn ? lower.statementAt(0) : inUpper;
    place.report(
        Code.BAD_LOCATION,
        describe(upper, values)
            + " overlaps "
            + describe(lower, values)
            + (lower.isLoaded() && upper.isLoaded()
                ? ". Start one of them elsewhere."
                : ". Give a section the same flags in every file."));
  }

  private static String describe(Section section, ProgramValues values) {
    return "`"
        + section.name
        + "` ("
        + Mmix.hex(values.baseOf(section))
        + " to "
        + Mmix.hex(values.endOf(section) - 1)
        + ")";
  }
}
