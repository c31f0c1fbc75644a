package dev.mmixls.core.mmix.gnu.assemble;

import dev.mmixls.core.mmix.gnu.expand.GnuStatement;
import dev.mmixls.core.mmix.gnu.expand.TranslationUnit;
import dev.mmixls.core.mmix.gnu.parse.QualifiedName;
import dev.mmixls.core.mmix.isa.Predefined;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Symbol;
import dev.mmixls.core.model.Value;
import dev.mmixls.core.syntax.Characters;
import dev.mmixls.core.syntax.Expr;
import dev.mmixls.core.syntax.Problem;
import dev.mmixls.core.syntax.Sorted;
import dev.mmixls.core.syntax.SplicedStatement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The symbols that one unit defines, and which of them it exports. */
public final class SymbolTable {
  private static final Map<String, Predefined> PREDEFINED = predefinedByName();

  final Set<String> exported = new HashSet<>(Set.of(":Main"));
  final Set<String> weak = new HashSet<>();
  final Set<String> keptLocal = new HashSet<>();

  /** The first definition of each name. Local labels are under {@code 1H} and {@code 1:}. */
  private final Map<String, SymbolDefinition> firsts = new HashMap<>();

  /** The same, in the order of definition. */
  private final List<SymbolDefinition> firstsInOrder = new ArrayList<>();

  /** By full name, the definitions in order, if there are several. */
  private final Map<String, List<SymbolDefinition>> repeated = new HashMap<>();

  private int definitionCount;

  private static Map<String, Predefined> predefinedByName() {
    Map<String, Predefined> byName = new HashMap<>();
    Predefined.ALL.forEach(each -> byName.put(":" + each.name(), each));
    return byName;
  }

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

  public static QualifiedName qualify(GnuStatement at, Expr.Name name) {
    String full = at.qualify(name);
    return new QualifiedName(
        name,
        full,
        keyOf(at, name),
        new Symbol(full, Symbol.Kind.UNDEFINED, Value.UNKNOWN, null, null, "").isAnonymous());
  }

  private static boolean startsPlainly(String name, int start) {
    char first = Characters.at(name, start);
    return first != ':' && !Characters.isDigit(first);
  }

  /** A table with the same definitions that exports one more name. */
  SymbolTable exporting(String name) {
    SymbolTable copy = new SymbolTable();
    copy.firsts.putAll(firsts);
    copy.firstsInOrder.addAll(firstsInOrder);
    copy.repeated.putAll(repeated);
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
    return define(qualify(statement, spelling), statement.unit, statement.index, statement);
  }

  /** The same for the statement with an index. {@code unplanned} is null if that has a plan. */
  @Nullable SymbolDefinition define(
      QualifiedName name, TranslationUnit unit, int index, @Nullable GnuStatement unplanned) {
    SymbolDefinition first = firsts.get(name.key());
    boolean isFirst = first == null || name.spelling().isLocal();
    SymbolDefinition definition =
        new SymbolDefinition(
            name, unit, index, unplanned, isFirst ? null : first, definitionCount++);
    if (first == null) {
      firsts.put(name.key(), definition);
      firstsInOrder.add(definition);
    } else if (isFirst
        || (first.isVariable() && definition.isVariable())
        || (first.isCommon() && definition.isCommon())) {
      repeated
          .computeIfAbsent(first.name, unused -> new ArrayList<>(List.of(first)))
          .add(definition);
    } else {
      reportClash(definition.statement(), name.spelling(), first);
      return null;
    }
    return definition;
  }

  private static void reportClash(
      GnuStatement statement, Expr.Name spelling, SymbolDefinition first) {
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
  }

  /** Name by name, in the order of definition. */
  public List<SymbolDefinition> all() {
    if (repeated.isEmpty()) {
      return Collections.unmodifiableList(firstsInOrder);
    }
    List<SymbolDefinition> all = new ArrayList<>(definitionCount);
    firstsInOrder.forEach(first -> all.addAll(definitionsFrom(first)));
    return all;
  }

  private List<SymbolDefinition> definitionsFrom(@Nullable SymbolDefinition first) {
    return first == null ? List.of() : repeated.getOrDefault(first.name, List.of(first));
  }

  public @Nullable SymbolDefinition last(String name) {
    return own(keyOf(name), Integer.MAX_VALUE);
  }

  public boolean isGlobal(SymbolDefinition definition) {
    return exported.contains(definition.name)
        || weak.contains(definition.name)
        || (definition.isCommon() && !keptLocal.contains(definition.name));
  }

  /** This file's definition: the latest above the statement, or else the first. */
  public @Nullable SymbolDefinition own(GnuStatement at, Expr.Name name) {
    if (!name.isLocal()) {
      return own(keyOf(at, name), at.index);
    }
    String spelling = name.spelling();
    char direction = spelling.charAt(spelling.length() - 1);
    String localKind = "HBF".indexOf(direction) >= 0 ? "H" : ":";
    String key = spelling.substring(0, spelling.length() - 1) + localKind;
    List<SymbolDefinition> definitions = definitionsFrom(firsts.get(key));
    // `1b` can mean the label of the same statement, but `1B` cannot.
    int above = countBefore(definitions, at.index + (direction != 'B' ? 1 : 0));

    int chosen = name.looksForward() ? above : above - 1;
    return chosen >= 0 && chosen < definitions.size() ? definitions.get(chosen) : null;
  }

  /** The same for a name that is no local label, in the statement with an index. */
  @Nullable SymbolDefinition own(String key, int index) {
    SymbolDefinition first = firsts.get(key);
    List<SymbolDefinition> several =
        first == null || repeated.isEmpty() ? null : repeated.get(first.name);
    return several == null ? first : several.get(Math.max(0, countBefore(several, index) - 1));
  }

  /** What a name means in the whole program, given this file's own definition of it. */
  @Nullable SymbolDefinition linked(@Nullable SymbolDefinition own, String name, Linkage linkage) {
    boolean yields = own == null || isWeak(name) || (own.isCommon() && isGlobal(own));
    SymbolDefinition global = yields ? linkage.global(name) : null;
    return global != null ? global : own;
  }

  private static int countBefore(List<SymbolDefinition> definitions, int index) {
    return Sorted.countWhile(definitions, each -> each.index < index);
  }
}
