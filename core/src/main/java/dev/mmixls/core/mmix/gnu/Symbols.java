package dev.mmixls.core.mmix.gnu;

import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.mmix.isa.Predefined;
import dev.mmixls.core.model.Code;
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

/** The symbols of one file, and the way from there to those of the others. */
final class Symbols {
  private static final Map<String, Predefined> PREDEFINED =
      Predefined.ALL.stream()
          .collect(Collectors.toUnmodifiableMap(each -> ":" + each.name(), each -> each));

  final Set<String> exported = new HashSet<>(Set.of(":Main"));
  final Set<String> weak = new HashSet<>();
  final Set<String> keptLocal = new HashSet<>();

  /**
   * In the order of definition, for each name. Local labels are under {@code 1H} and {@code 1:}.
   */
  private final Map<String, List<Definition>> byName = new LinkedHashMap<>();

  private final Linker linker;

  Symbols(Linker linker) {
    this.linker = linker;
  }

  static @Nullable Predefined predefined(String name) {
    return PREDEFINED.get(name);
  }

  /** Returns null, having reported it, if the name cannot be defined again. */
  @Nullable Definition define(Item item, Expr.Name spelling) {
    Definition definition = new Definition(item.qualify(spelling), spelling, item);
    List<Definition> earlier = byName.computeIfAbsent(definition.name, name -> new ArrayList<>(1));
    if (!earlier.isEmpty() && !spelling.isLocal()) {
      Definition first = earlier.get(0);
      if (!(isVariable(first) && isVariable(definition))
          && !(first.isCommon() && definition.isCommon())) {
        item.reportClash(
            new Problem(
                Code.DUPLICATE_SYMBOL,
                spelling,
                "`"
                    + spelling.spelling()
                    + "` is already defined. "
                    + (item.origin.standing() == SplicedStatement.Standing.COPY
                        ? "In lines that are assembled more than once, use a local label such as"
                            + " `1:`."
                        : "Choose a different name; only `.set` can give a symbol another value.")),
            first.span());
        return null;
      }
      definition.first = first;
    }
    earlier.add(definition);
    return definition;
  }

  private static boolean isVariable(Definition definition) {
    return definition.item.operation() == Directive.SET
        && !definition.spelling.equals(definition.item.syntax.label());
  }

  Stream<Definition> all() {
    return byName.values().stream().flatMap(List::stream);
  }

  @Nullable Definition last(String name) {
    List<Definition> definitions = byName.getOrDefault(name, List.of());
    return definitions.isEmpty() ? null : definitions.get(definitions.size() - 1);
  }

  boolean isGlobal(Definition definition) {
    return exported.contains(definition.name)
        || weak.contains(definition.name)
        || (definition.isCommon() && !keptLocal.contains(definition.name));
  }

  /** This file's definition: the latest above the statement, or else the first. */
  @Nullable Definition own(Item at, Expr.Name name) {
    String spelling = name.spelling();
    char direction = spelling.charAt(spelling.length() - 1);
    String key =
        !name.isLocal()
            ? at.qualify(name)
            : spelling.substring(0, spelling.length() - 1)
                + ("HBF".indexOf(direction) >= 0 ? "H" : ":");
    List<Definition> definitions = byName.getOrDefault(key, List.of());
    // 1b means a label on its own line, but 1B one before it.
    int above = countBefore(definitions, at.index + (name.isLocal() && direction != 'B' ? 1 : 0));
    int chosen = name.looksForward() ? above : name.isLocal() ? above - 1 : Math.max(0, above - 1);
    return chosen >= 0 && chosen < definitions.size() ? definitions.get(chosen) : null;
  }

  private static int countBefore(List<Definition> definitions, int index) {
    return Sorted.countWhile(definitions, each -> each.item.index < index);
  }

  /** The definition that a name means in the whole program; null for a predefined symbol. */
  @Nullable Definition find(Item at, Expr.Name name) {
    Definition own = own(at, name);
    if (name.isLocal()) {
      return own;
    }
    String full = own != null ? own.name : at.qualify(name);
    // GCC turns predefined symbols off, since C may use their names, except after GET and PUT.
    boolean hidesPredefined =
        at.unit.source.compiled
            ? at.operation() != Mnemonic.GET && at.operation() != Mnemonic.PUT
            : own != null;
    if (!hidesPredefined && PREDEFINED.containsKey(full)) {
      return null;
    }
    boolean yields = own == null || weak.contains(full) || (own.isCommon() && isGlobal(own));
    Definition global = yields ? linker.global(full) : null;
    return global != null ? global : own;
  }

  Term valueOf(Item at, Expr.Name name) {
    Definition definition = find(at, name);
    if (definition != null) {
      return definition.value();
    }
    String full = at.qualify(name);
    Predefined predefined = PREDEFINED.get(full);
    if (predefined != null) {
      return Term.number(predefined.value());
    }
    Term supplied = linker.supplied(full);
    return supplied.is(Term.Kind.EXTERNAL) && weak.contains(full) ? Term.number(0) : supplied;
  }
}
