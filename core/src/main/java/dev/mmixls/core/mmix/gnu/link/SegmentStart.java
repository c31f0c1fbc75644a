package dev.mmixls.core.mmix.gnu.link;

import dev.mmixls.core.lists.Lists;
import dev.mmixls.core.mmix.gnu.assemble.AssembledUnit;
import dev.mmixls.core.mmix.gnu.assemble.ExpressionValue;
import dev.mmixls.core.mmix.gnu.assemble.ProgramValues;
import dev.mmixls.core.mmix.gnu.assemble.Section;
import dev.mmixls.core.mmix.gnu.assemble.StatementSizes;
import dev.mmixls.core.mmix.gnu.assemble.SymbolDefinition;
import dev.mmixls.core.mmix.gnu.expand.GnuStatement;
import dev.mmixls.core.mmix.gnu.parse.Directive;
import dev.mmixls.core.mmix.isa.Mmix;
import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.text.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;

/**
 * Finds where a program starts {@code .text} or {@code .data}. GNU as turns a file's first LOC into
 * a global symbol for ld, so only one file can have one, and it moves the section as a whole.
 */
final class SegmentStart {
  private SegmentStart() {}

  static OptionalLong of(Section.Rank rank, List<AssembledUnit> units, ProgramValues values) {
    String name = ":__.MMIX.start.." + rank.name().toLowerCase(Locale.ROOT);
    GnuStatement setter = null;
    OptionalLong start = OptionalLong.empty();
    for (AssembledUnit unit : units) {
      SymbolDefinition symbol = unit.symbols.last(name);
      if (setter == null
          && symbol != null
          && values.valueOf(symbol).is(ExpressionValue.Kind.NUMBER)) {
        setter = symbol.statement();
        start = OptionalLong.of(values.valueOf(symbol).bits());
      }
    }
    List<Section> sections = new ArrayList<>();
    units.forEach(unit -> sections.addAll(unit.sections));
    for (Section section : sections) {
      GnuStatement loc = section.firstLoc();
      if (section.rank != rank || loc == null) {
        continue;
      }
      checkAlignment(section, values);
      boolean setsStart = Lists.anyMatch(section.statements(), SegmentStart::isContents);
      if (setter == null && (setsStart || start.isEmpty())) {
        setter = setsStart ? loc : null;
        start = OptionalLong.of(section.assumedStart());
      } else if (setter != null
          && setsStart
          && (setter.unit != loc.unit || start.orElseThrow() != section.assumedStart())) {
        loc.report(
            Code.BAD_LOCATION,
            loc.operand(0),
            "This starts `"
                + section.name
                + "` at "
                + Mmix.hex(section.assumedStart())
                + ", but "
                + Source.shortName(setter.span().file())
                + " starts it at "
                + Mmix.hex(start.orElseThrow())
                + " already. GNU ld takes only one start; write `"
                + section.name
                + "` here instead.");
      }
    }
    return start;
  }

  /** Only instructions and MMIXAL's own data make GNU as pass a LOC on to ld. */
  private static boolean isContents(GnuStatement statement) {
    return statement.operation() instanceof Mnemonic
        || (statement.operation() instanceof Directive directive
            && directive.isFromMmixal()
            && directive.unit() != 0);
  }

  /**
   * GNU as rounds the start up for the first item. It aligns the others by their offsets, which
   * works only if the start is aligned for them too.
   */
  private static void checkAlignment(Section section, ProgramValues values) {
    long start = section.assumedStart();
    boolean mayRound = true;

    for (int i = 0; i < section.statementCount() && start % Long.BYTES != 0; i++) {
      GnuStatement statement = section.statementAt(i);
      long boundary = values.placementOf(statement).boundary();
      if (isContents(statement)) {
        if (!mayRound && start % boundary != 0) {
          statement.report(
              Code.BAD_LOCATION,
              "`"
                  + statement.opcode()
                  + "` needs a multiple of "
                  + boundary
                  + ", but the first `LOC` starts `"
                  + section.name
                  + "` at "
                  + Mmix.hex(start)
                  + ", and GNU as cannot align beyond that. Give that `LOC` a multiple of "
                  + boundary
                  + ".");
          return;
        }
        start = StatementSizes.alignUp(start, boundary);
        mayRound = false;
      } else if (statement.operation() == Directive.P2ALIGN && boundary == 1) {
        // `.p2align 0` asks that the next item stay where it is.
        mayRound = false;
      }
    }
  }
}
