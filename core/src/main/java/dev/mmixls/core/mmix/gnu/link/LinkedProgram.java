package dev.mmixls.core.mmix.gnu.link;

import dev.mmixls.core.lists.Lists;
import dev.mmixls.core.mmix.gnu.assemble.AssembledUnit;
import dev.mmixls.core.mmix.gnu.assemble.ExpressionValue;
import dev.mmixls.core.mmix.gnu.assemble.FarJumps;
import dev.mmixls.core.mmix.gnu.assemble.IndexList;
import dev.mmixls.core.mmix.gnu.assemble.ProgramValues;
import dev.mmixls.core.mmix.gnu.assemble.Section;
import dev.mmixls.core.mmix.gnu.assemble.SymbolDefinition;
import dev.mmixls.core.mmix.gnu.assemble.ValueTable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The result of linking.
 *
 * @param units the user's own, then those of the library
 * @param sections in the order of their addresses, then those that are not loaded
 * @param entry where the user's code starts
 * @param start where the machine starts
 * @param followsAbi whether the program follows GCC's calling convention
 */
public record LinkedProgram(
    List<AssembledUnit> units,
    List<Section> sections,
    GlobalSymbols globals,
    GlobalRegisters registers,
    ProgramValues values,
    @Nullable SymbolDefinition entry,
    long start,
    boolean followsAbi) {
  /** A program with nothing in it. */
  public static LinkedProgram empty() {
    GlobalSymbols globals = new GlobalSymbols();
    return new LinkedProgram(
        List.of(),
        List.of(),
        globals,
        new GlobalRegisters(255),
        new ValueTable(List.of(), new LinkerSymbols(globals)),
        null,
        0,
        false);
  }

  /** The units that are not from the library. */
  public List<AssembledUnit> own() {
    return Lists.filter(units, unit -> !unit.translation.isBuiltIn);
  }

  /** Whether the library's data lies so near its code that some GETA of it is not expanded. */
  public boolean hasNearLibraryData() {
    return Lists.anyMatch(units, unit -> unit.translation.isBuiltIn && hasNearData(unit));
  }

  private boolean hasNearData(AssembledUnit member) {
    IndexList jumps = member.landmarks.relativeAddresses();
    for (int i = 0; i < jumps.size(); i++) {
      int index = jumps.get(i);
      ExpressionValue target = FarJumps.targetOf(values, member.translation, index);
      Section section = target == null ? null : target.section();
      if (section != null
          && !section.isInTextSegment()
          && member.sections.contains(section)
          && !values.extentsOf(member.translation).isExpanded(index)) {
        return true;
      }
    }
    return false;
  }
}
