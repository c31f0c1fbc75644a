package dev.mmixls.core.mmix.gnu.assemble;

import dev.mmixls.core.mmix.gnu.expand.GnuStatement;
import dev.mmixls.core.mmix.gnu.parse.Directive;
import dev.mmixls.core.mmix.isa.Predefined;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.syntax.Characters;
import dev.mmixls.core.syntax.Expr;
import dev.mmixls.core.syntax.Problem;
import dev.mmixls.core.syntax.Sorted;
import dev.mmixls.core.syntax.SplicedStatement;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The symbols that one unit defines, and which of them it exports. */
public final class SymbolTable {
  private static final Map<String, Predefined> PREDEFINED =
      Predefined.ALL.stream()
          .collect(Collectors.toUnmodifiableMap(each -> ":" + each.name(), each -> each));

  final Set<String> exported = new HashSet<>(Set.of(":Main"));
  final Set<String> weak = new HashSet<>();
  final Set<String> keptLocal = new HashSet<>();

  /**
   * In the order of definition, for each name. Local labels are under {@code 1H} and {@code 1:}.
   */
  private final Map<String, List<SymbolDefinition>> byName = new LinkedHashMap<>();

  private int definitionCount;

  /**
   * A name without its first colon, where that is unambiguous. Most uses are spelt that way, so
   * they are found without building a string.
   */
  private static String keyOf(String name) {
    return name.startsWith(":") && startsPlainly(name, 1) ? name.substring(1) : name;
  }

  private static String keyOf(GnuStatement at, Expr.Name name) {
    return at.prefix.length() == 1 && startsPlainly(name.spelling(), 0)
        ? name.spelling()
        : keyOf(at.qualify(name));
  }

  private static boolean startsPlainly(String name, int start) {
    char first = Characters.at(name, start);
    return first != ':' && !Characters.isDigit(first);
  }

  /** A table with the same definitions that exports one more name. */
  SymbolTable exporting(String name) {
    SymbolTable copy = new SymbolTable();
    copy.byName.putAll(byName);
    copy.weak.addAll(weak);
    copy.keptLocal.addAll(keptLocal);
    copy.exported.addAll(exported);
    copy.exported.add(name);
    return copy;
  }

  public boolean exports(String name) {
    return exported.contains(name);
  }

  public boolean isWeak(String name) {
    return !weak.isEmpty() && weak.contains(name);
  }

  public static @Nullable Predefined predefined(String name) {
    return PREDEFINED.get(name);
  }

  /** Returns null, having reported it, if the name cannot be defined again. */
  @Nullable SymbolDefinition define(GnuStatement statement, Expr.Name spelling) {
    List<SymbolDefinition> earlier =
        byName.computeIfAbsent(keyOf(statement, spelling), name -> new ArrayList<>(1));
    SymbolDefinition definition =
        new SymbolDefinition(
            spelling,
            statement,
            earlier.isEmpty() || spelling.isLocal() ? null : earlier.get(0),
            definitionCount++);
    if (!earlier.isEmpty() && !spelling.isLocal()) {
      SymbolDefinition first = earlier.get(0);
      if (!(isVariable(first) && isVariable(definition))
          && !(first.isCommon() && definition.isCommon())) {
        statement.reportClash(
            new Problem(
                Code.DUPLICATE_SYMBOL,
                spelling,
                "`"
                    + spelling.spelling()
                    + "` is already defined. "
                    + (statement.origin.standing() == SplicedStatement.Standing.COPY
                        ? "In lines that are assembled more than once, use a local label such as"
                            + " `1:`."
                        : "Choose a different name; only `.set` can give a symbol another value.")),
            first.span());
        return null;
      }
    }
    earlier.add(definition);
    return definition;
  }

  private static boolean isVariable(SymbolDefinition definition) {
    return definition.statement.operation() == Directive.SET
        && !definition.spelling.equals(definition.statement.syntax.label());
  }

  public Stream<SymbolDefinition> all() {
    return byName.values().stream().flatMap(List::stream);
  }

  public @Nullable SymbolDefinition last(String name) {
    List<SymbolDefinition> definitions = byName.getOrDefault(keyOf(name), List.of());
    return definitions.isEmpty() ? null : definitions.get(definitions.size() - 1);
  }

  public boolean isGlobal(SymbolDefinition definition) {
    return exported.contains(definition.name)
        || weak.contains(definition.name)
        || (definition.isCommon() && !keptLocal.contains(definition.name));
  }

  /** This file's definition: the latest above the statement, or else the first. */
  public @Nullable SymbolDefinition own(GnuStatement at, Expr.Name name) {
    String spelling = name.spelling();
    char direction = spelling.charAt(spelling.length() - 1);
    if (!name.isLocal()) {
      List<SymbolDefinition> definitions = byName.get(keyOf(at, name));
      if (definitions == null) {
        return null;
      }
      return definitions.get(
          definitions.size() == 1 ? 0 : Math.max(0, countBefore(definitions, at.index) - 1));
    }
    String localKind = "HBF".indexOf(direction) >= 0 ? "H" : ":";
    String key = spelling.substring(0, spelling.length() - 1) + localKind;
    List<SymbolDefinition> definitions = byName.getOrDefault(key, List.of());
    // `1b` can mean the label of the same statement, but `1B` cannot.
    int above = countBefore(definitions, at.index + (direction != 'B' ? 1 : 0));

    int chosen = name.looksForward() ? above : above - 1;
    return chosen >= 0 && chosen < definitions.size() ? definitions.get(chosen) : null;
  }

  private static int countBefore(List<SymbolDefinition> definitions, int index) {
    return Sorted.countWhile(definitions, each -> each.statement.index < index);
  }
}
