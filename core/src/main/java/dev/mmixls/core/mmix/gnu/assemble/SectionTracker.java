package dev.mmixls.core.mmix.gnu.assemble;

import static java.util.Objects.requireNonNullElse;

import dev.mmixls.core.mmix.gnu.expand.GnuStatement;
import dev.mmixls.core.mmix.gnu.expand.TranslationUnit;
import dev.mmixls.core.mmix.gnu.parse.Directive;
import dev.mmixls.core.mmix.gnu.parse.SectionChoice;
import dev.mmixls.core.model.Code;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Keeps track of the section that a file is assembling into. */
final class SectionTracker {
  private record Key(String name, long subsection) {}

  private record State(Section current, Section previous) {}

  private final TranslationUnit unit;
  private final List<Section> sections = new ArrayList<>();
  private final Map<Key, Section> byKey = new HashMap<>();
  private final Map<String, Section.Rank> ranks = new HashMap<>();
  private final Deque<State> pushed = new ArrayDeque<>();
  private State state;
  private @Nullable GnuStatement special;
  private State beforeSpecial;

  SectionTracker(TranslationUnit unit) {
    this.unit = unit;
    Section text = new Section(unit, sections.size(), ".text", 0, Section.Rank.TEXT);
    byKey.put(new Key(text.name, 0), text);
    sections.add(text);
    state = new State(text, text);
    beforeSpecial = state;
  }

  List<Section> all() {
    return List.copyOf(sections);
  }

  Section current() {
    return state.current();
  }

  Section named(String name, String flags, long subsection) {
    Section.Rank rank =
        ranks.computeIfAbsent(
            name,
            unused -> name.equals("COMMON") ? Section.Rank.COMMON : Section.Rank.of(name, flags));
    return byKey.computeIfAbsent(
        new Key(name, subsection),
        key -> add(new Section(unit, sections.size(), name, subsection, rank)));
  }

  private Section add(Section section) {
    sections.add(section);
    return section;
  }

  void enter(Section section) {
    state = new State(section, state.current());
  }

  void enter(SectionChoice choice) {
    enter(named(choice.name(), choice.flags(), choice.subsection()));
  }

  void obey(GnuStatement statement, Directive directive, ExpressionEvaluator evaluator) {
    switch (directive) {
      case TEXT, DATA, BSS -> enter(named(directive.mnemonic(), "", evaluator.number(0, 0)));
      case SUBSECTION -> enter(named(current().name, "", evaluator.number(0, 0)));
      case SECTION -> enterNamed(statement);
      case PUSHSECTION -> {
        pushed.push(state);
        enterNamed(statement);
      }
      case POPSECTION -> {
        if (pushed.isEmpty()) {
          statement.warn(Code.BAD_NESTING, "`.popsection` has no `.pushsection`, and is ignored.");
        }
        state = requireNonNullElse(pushed.poll(), state);
      }
      case PREVIOUS -> enter(state.previous());
      case BSPEC -> beginSpecial(statement, evaluator.number(0, 0));
      case ESPEC -> {
        if (special == null) {
          statement.report(Code.SPECIAL_MODE, "`ESPEC` has no `BSPEC`.");
        }
        state = special == null ? state : beforeSpecial;
        special = null;
      }
      default -> {}
    }
  }

  private void enterNamed(GnuStatement statement) {
    SectionChoice choice = SectionOperands.of(statement);
    if (choice == null) {
      statement.report(
          Code.BAD_DIRECTIVE,
          "`" + statement.opcode() + "` needs the name of a section, such as `.rodata`.");
    } else {
      enter(choice);
    }
  }

  /** The type of special data is kept as the number of its subsection. */
  private void beginSpecial(GnuStatement statement, long type) {
    if (special != null) {
      statement.report(Code.SPECIAL_MODE, "The `BSPEC` above has no `ESPEC` yet.");
    } else if (type >>> 16 != 0) {
      statement.report(
          Code.BAD_DIRECTIVE,
          statement.operand(0),
          "The type of special data is a number from 0 to 65535.");
    }
    beforeSpecial = special == null ? state : beforeSpecial;
    special = statement;
    enter(add(new Section(unit, sections.size(), "special", type, Section.Rank.SPECIAL)));
  }

  void finish() {
    if (special != null) {
      special.report(Code.SPECIAL_MODE, "This `BSPEC` has no `ESPEC`.");
    }
  }
}
