package dev.mmixls.core.mmix.gnu;

import static java.util.Objects.requireNonNullElse;

import dev.mmixls.core.model.Code;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Keeps track of the section that a file is assembling into. */
final class SectionSwitch {
  private record Key(String name, long subsection) {}

  private record State(Section current, Section previous) {}

  private final Unit unit;
  private final Map<Key, Section> byKey = new HashMap<>();
  private final Map<String, Section.Rank> ranks = new HashMap<>();
  private final Deque<State> pushed = new ArrayDeque<>();
  private State state;
  private @Nullable Item special;
  private State beforeSpecial;

  SectionSwitch(Unit unit) {
    this.unit = unit;
    Section text = new Section(".text", 0, Section.Rank.TEXT);
    byKey.put(new Key(text.name, 0), text);
    unit.sections.add(text);
    state = new State(text, text);
    beforeSpecial = state;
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
        new Key(name, subsection), key -> add(new Section(name, subsection, rank)));
  }

  private Section add(Section section) {
    unit.sections.add(section);
    return section;
  }

  void enter(Section section) {
    state = new State(section, state.current());
  }

  void obey(Item item, Directive directive) {
    switch (directive) {
      case TEXT, DATA, BSS -> enter(named(directive.mnemonic(), "", item.constant(0, 0)));
      case SUBSECTION -> enter(named(current().name, "", item.constant(0, 0)));
      case SECTION -> enterNamed(item);
      case PUSHSECTION -> {
        pushed.push(state);
        enterNamed(item);
      }
      case POPSECTION -> {
        if (pushed.isEmpty()) {
          item.warn(Code.BAD_NESTING, "`.popsection` has no `.pushsection`, and is ignored.");
        }
        state = requireNonNullElse(pushed.poll(), state);
      }
      case PREVIOUS -> enter(state.previous());
      case BSPEC -> beginSpecial(item);
      case ESPEC -> {
        if (special == null) {
          item.report(Code.SPECIAL_MODE, "`ESPEC` has no `BSPEC`.");
        }
        state = special == null ? state : beforeSpecial;
        special = null;
      }
      default -> {}
    }
  }

  private void enterNamed(Item item) {
    List<String> parts =
        Arguments.split(item.line.rest(), word -> false).stream()
            .map(part -> part.value().text())
            .toList();
    if (parts.isEmpty() || parts.get(0).isEmpty()) {
      item.report(
          Code.BAD_DIRECTIVE,
          "`" + item.opcode() + "` needs the name of a section, such as `.rodata`.");
    } else {
      boolean numbered = parts.size() > 1 && parts.get(1).matches("\\d{1,9}");
      enter(
          named(
              parts.get(0),
              String.join("", parts.subList(1, Math.min(parts.size(), numbered ? 3 : 2))),
              numbered ? Long.parseLong(parts.get(1)) : 0));
    }
  }

  /** The type of special data is kept as the number of its subsection. */
  private void beginSpecial(Item item) {
    long type = item.constant(0, 0);
    if (special != null) {
      item.report(Code.SPECIAL_MODE, "The `BSPEC` above has no `ESPEC` yet.");
    } else if (type >>> 16 != 0) {
      item.report(
          Code.BAD_DIRECTIVE,
          item.operand(0),
          "The type of special data is a number from 0 to 65535.");
    }
    beforeSpecial = special == null ? state : beforeSpecial;
    special = item;
    enter(add(new Section("special", type, Section.Rank.SPECIAL)));
  }

  void finish() {
    if (special != null) {
      special.report(Code.SPECIAL_MODE, "This `BSPEC` has no `ESPEC`.");
    }
  }
}
