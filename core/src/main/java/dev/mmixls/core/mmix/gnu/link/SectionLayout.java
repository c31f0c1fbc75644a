package dev.mmixls.core.mmix.gnu.link;

import dev.mmixls.core.lists.Lists;
import dev.mmixls.core.mmix.gnu.assemble.AssembledUnit;
import dev.mmixls.core.mmix.gnu.assemble.ExpressionValue;
import dev.mmixls.core.mmix.gnu.assemble.ExtentTable;
import dev.mmixls.core.mmix.gnu.assemble.FarJumps;
import dev.mmixls.core.mmix.gnu.assemble.IndexList;
import dev.mmixls.core.mmix.gnu.assemble.Section;
import dev.mmixls.core.mmix.gnu.assemble.StatementSizes;
import dev.mmixls.core.mmix.gnu.assemble.SymbolDefinition;
import dev.mmixls.core.mmix.gnu.assemble.ValueTable;
import dev.mmixls.core.mmix.gnu.expand.GnuStatement;
import dev.mmixls.core.mmix.gnu.expand.TranslationUnit;
import dev.mmixls.core.mmix.isa.Encoder;
import dev.mmixls.core.mmix.isa.Mmix;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Operation;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Gives every statement its address. Sizes and addresses depend on each other, so it repeats until
 * they agree.
 */
final class SectionLayout {
  /** Where GCC has the linker start the code, clear of the trip handlers. */
  private static final long USUAL_TEXT_START = 0x100;

  private static final int MOST_PASSES = 40;

  /** In the order of their addresses, then those that are not loaded. */
  final List<Section> sections;

  private final ValueTable values;
  private final LinkerSymbols bounds;
  private final List<SymbolDefinition> computed = new ArrayList<>();
  private final List<AssembledUnit> units;
  private final long textStart;
  private final long dataStart;

  private @Nullable GnuStatement unsettled;

  SectionLayout(List<AssembledUnit> units, ValueTable values, LinkerSymbols bounds) {
    this.values = values;
    this.bounds = bounds;
    sections = SectionOrder.of(units);
    units.forEach(unit -> computed.addAll(unit.landmarks.computed()));
    this.units = units;
    textStart = SegmentStart.of(Section.Rank.TEXT, units, values).orElse(USUAL_TEXT_START);
    dataStart = SegmentStart.of(Section.Rank.DATA, units, values).orElse(Mmix.DATA_SEGMENT);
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
      bounds.setStart(rank, location);
      for (int first = next; next < sections.size() && sections.get(next).rank == rank; next++) {
        Section section = sections.get(next);
        boolean continues =
            next > first
                && sections.get(next - 1).name.equals(section.name)
                && rank != Section.Rank.SPECIAL;
        location = section.isLoaded() || continues ? location : 0;
        long alignment = Math.max(section.alignment(), continues ? 1 : 4);
        long base =
            section.firstLoc() != null && next == first
                ? location
                : StatementSizes.alignUp(location, alignment);
        if (next == first) {
          bounds.setStart(rank, base);
        }
        int changed = values.layOut(section, base);
        if (unsettled == null && changed >= 0) {
          unsettled = section.statementAt(changed);
        }
        location = values.endOf(section);
      }
      bounds.setEnd(rank, location);
    }
  }

  private void refresh(SymbolDefinition definition) {
    if (values.recompute(definition) && unsettled == null) {
      unsettled = definition.statement();
    }
  }

  /**
   * Expands the instructions that do not reach; or {@code all}, if one expansion keeps causing
   * another.
   */
  private boolean expand(boolean all) {
    boolean changed = false;
    for (AssembledUnit unit : units) {
      changed |= expandIn(unit, false);
    }
    if (changed && all) {
      // Not the library's: its code counts on its own jumps being one word, as in `@+8`.
      Lists.filter(units, unit -> !unit.translation.isBuiltIn)
          .forEach(unit -> expandIn(unit, true));
    }
    return changed;
  }

  private boolean expandIn(AssembledUnit assembled, boolean all) {
    TranslationUnit unit = assembled.translation;
    ExtentTable extents = values.extentsOf(unit);
    IndexList jumps = assembled.landmarks.relativeAddresses();
    boolean changed = false;
    for (int i = 0; i < jumps.size(); i++) {
      int index = jumps.get(i);
      ExpressionValue target =
          extents.isExpanded(index) ? null : FarJumps.targetOf(values, unit, index);
      if (target != null
          && (all
              || isTooFar(target, unit.statements.operationOf(index), extents.addressOf(index)))) {
        values.markExpanded(unit, index);
        changed = true;
      }
    }
    return changed;
  }

  private static boolean isTooFar(ExpressionValue target, @Nullable Operation jump, long address) {
    return target.isPure() && !Encoder.reaches(FarJumps.slotOf(jump), target.bits(), address);
  }
}
