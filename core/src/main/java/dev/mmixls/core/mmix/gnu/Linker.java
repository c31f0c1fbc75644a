package dev.mmixls.core.mmix.gnu;

import dev.mmixls.core.model.Code;
import dev.mmixls.core.syntax.Problem;
import dev.mmixls.core.text.Source;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The symbols that files share, and those that ld supplies. */
final class Linker {
  private final Map<String, Definition> globals = new HashMap<>();
  private @Nullable Layout layout;

  boolean isDone() {
    return layout != null;
  }

  /** Until the layout begins, a file knows only its own symbols. */
  @Nullable Definition global(String name) {
    return isDone() ? globals.get(name) : null;
  }

  @Nullable Definition exported(String name) {
    return globals.get(name);
  }

  Set<String> names() {
    return globals.keySet();
  }

  void add(Unit unit) {
    unit.symbols
        .all()
        .filter(
            each ->
                unit.symbols.isGlobal(each)
                    && (each.isCommon() || unit.symbols.last(each.name) == each))
        .forEach(each -> globals.merge(each.name, each, Linker::winner));
  }

  private static Definition winner(Definition first, Definition later) {
    if (first.isCommon() && later.isCommon()) {
      return later.item.term(1).bits() > first.item.term(1).bits() ? later : first;
    }
    if (strength(first) == 2 && strength(later) == 2 && !later.item.unit.isBuiltIn) {
      later.item.reportClash(
          new Problem(
              Code.DUPLICATE_SYMBOL,
              later.spelling,
              "`"
                  + later.spelling.spelling()
                  + "` is global, and "
                  + Source.shortName(first.item.unit.source.source.file())
                  + " defines it too. Rename one, or keep it to its file."),
          first.span());
    }
    return strength(later) > strength(first) ? later : first;
  }

  private static int strength(Definition definition) {
    return definition.item.unit.symbols.weak.contains(definition.name)
        ? 0
        : definition.isCommon() ? 1 : 2;
  }

  Layout layOut(List<Unit> units) {
    Layout result = new Layout(units);
    layout = result;
    result.settle();
    return result;
  }

  /** The value of a name that no file defines. */
  Term supplied(String name) {
    if (layout == null) {
      return Term.PENDING;
    }
    long address;
    switch (name.substring(1)) {
      case "__.MMIX.start..text" -> address = layout.startOf(Section.Rank.INIT);
      case "__.MMIX.start..data", "__Sdata" -> address = layout.startOf(Section.Rank.DATA);
      case "_ctors_start", "__ctors_start" -> address = layout.startOf(Section.Rank.CONSTRUCTORS);
      case "_ctors_end", "__ctors_end" -> address = layout.endOf(Section.Rank.CONSTRUCTORS);
      case "_dtors_start", "__dtors_start" -> address = layout.startOf(Section.Rank.DESTRUCTORS);
      case "_dtors_end", "__dtors_end" -> address = layout.endOf(Section.Rank.DESTRUCTORS);
      case "etext", "_etext", "__etext" -> address = layout.endOf(Section.Rank.OTHER_TEXT);
      case "edata", "_edata", "__edata", "__Edata" ->
          address = layout.endOf(Section.Rank.OTHER_DATA);
      case "__bss_start", "__Sbss" -> address = layout.startOf(Section.Rank.ZEROED);
      case "end", "_end", "__end", "__Ebss", "__Eall" ->
          address = layout.endOf(Section.Rank.COMMON);
      default -> {
        return Term.EXTERNAL;
      }
    }
    return Term.address(address, null);
  }
}
