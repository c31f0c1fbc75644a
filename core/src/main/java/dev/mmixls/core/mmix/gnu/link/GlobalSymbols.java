package dev.mmixls.core.mmix.gnu.link;

import static java.util.Objects.requireNonNull;

import dev.mmixls.core.mmix.gnu.assemble.AssembledUnit;
import dev.mmixls.core.mmix.gnu.assemble.SymbolDefinition;
import dev.mmixls.core.mmix.gnu.expand.TranslationUnit;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.syntax.Problem;
import dev.mmixls.core.text.Source;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The symbols that units export, each with the definition that wins. */
public final class GlobalSymbols {
  private enum Strength {
    WEAK,
    COMMON,
    STRONG
  }

  private final Map<String, SymbolDefinition> globals = new HashMap<>();
  private final Map<TranslationUnit, AssembledUnit> units = new HashMap<>();

  public @Nullable SymbolDefinition exported(String name) {
    return globals.get(name);
  }

  /** Where the machine starts: {@code Main}, or else {@code _start}. */
  @Nullable SymbolDefinition start() {
    return globals.getOrDefault(":Main", globals.get(":_start"));
  }

  public Set<String> names() {
    return Collections.unmodifiableSet(globals.keySet());
  }

  void add(AssembledUnit unit) {
    units.put(unit.translation, unit);
    for (SymbolDefinition each : unit.symbols.all()) {
      if (unit.symbols.isGlobal(each)
          && (each.isCommon() || unit.symbols.last(each.name) == each)) {
        globals.merge(each.name, each, this::winner);
      }
    }
  }

  private SymbolDefinition winner(SymbolDefinition first, SymbolDefinition later) {
    if (first.isCommon() && later.isCommon()) {
      return commonSize(later) > commonSize(first) ? later : first;
    }
    if (strength(first) == Strength.STRONG
        && strength(later) == Strength.STRONG
        && !later.unit.isBuiltIn) {
      later
          .statement()
          .reportClash(
              new Problem(
                  Code.DUPLICATE_SYMBOL,
                  later.spelling,
                  "`"
                      + later.spelling.spelling()
                      + "` is global, and "
                      + Source.shortName(first.unit.source.source.file())
                      + " defines it too. Rename one, or keep it to its file."),
              first.span());
    }
    return strength(later).compareTo(strength(first)) > 0 ? later : first;
  }

  private long commonSize(SymbolDefinition common) {
    return unitOf(common).values.term(common.statement(), 1).bits();
  }

  private Strength strength(SymbolDefinition definition) {
    if (unitOf(definition).symbols.isWeak(definition.name)) {
      return Strength.WEAK;
    }
    return definition.isCommon() ? Strength.COMMON : Strength.STRONG;
  }

  private AssembledUnit unitOf(SymbolDefinition definition) {
    return requireNonNull(units.get(definition.unit));
  }
}
