package dev.mmixls.core.mix.mixal.assemble;

import static java.util.Objects.requireNonNull;

import dev.mmixls.core.mix.mixal.expand.MixalStatement;
import dev.mmixls.core.mix.mixal.parse.Identifiers;
import dev.mmixls.core.mix.mixal.parse.MixalDialect;
import dev.mmixls.core.mix.mixal.parse.PseudoOperation;
import dev.mmixls.core.mix.mixal.parse.UtMixError;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Diagnostic;
import dev.mmixls.core.model.Fix;
import dev.mmixls.core.model.Severity;
import dev.mmixls.core.model.Value;
import dev.mmixls.core.syntax.Expr;
import dev.mmixls.core.syntax.Problem;
import dev.mmixls.core.text.Spelling;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The symbols of a program. */
public final class SymbolTable {
  /**
   * {@code label} is null for a symbol that is never defined, and that {@code statement} first
   * uses.
   */
  public record Definition(
      String name, MixalStatement statement, Expr.@Nullable Name label, Value value) {}

  private final MixalDialect dialect;
  private final Map<String, Definition> named = new LinkedHashMap<>();

  /** For each digit, by the index of the statement. */
  private final Map<Character, NavigableMap<Integer, Definition>> locals = new HashMap<>();

  /** Labels that a mistake has kept from being defined. */
  private final Set<String> excused = new HashSet<>();

  /** The labels that have underscores, by their spelling without them. */
  private final Map<String, String> underscoredByJoined = new HashMap<>();

  private int searches;

  SymbolTable(MixalDialect dialect) {
    this.dialect = dialect;
  }

  public Collection<Definition> all() {
    return Collections.unmodifiableCollection(named.values());
  }

  void excuse(String name) {
    excused.add(name);
  }

  void define(MixalStatement statement, Expr.Name label, Value value) {
    Definition definition = new Definition(label.spelling(), statement, label, value);
    if (Identifiers.isLocal(label.spelling(), "H")) {
      locals
          .computeIfAbsent(label.spelling().charAt(0), digit -> new TreeMap<>())
          .put(statement.index, definition);
      return;
    }
    if (label.spelling().contains("_")) {
      underscoredByJoined.put(label.spelling().replace("_", ""), label.spelling());
    }
    Definition first = named.putIfAbsent(label.spelling(), definition);
    if (first != null) {
      // GNU MDK lets EQU repeat a symbol, and keeps the first value too.
      statement.reportClash(
          UtMixError.DEFINED_TWICE.at(
              label,
              dialect.isStrict() || statement.operation() != PseudoOperation.EQU,
              "`"
                  + Identifiers.unmarked(label.spelling())
                  + "` is already defined, and keeps its first value. "
                  + (statement.expansion() == null
                      ? "Choose a different name, or a local symbol such as `1H`."
                      : "Name it in a `LOC` of its macro.")),
          first.statement().spanOf(requireNonNull(first.label())));
    }
  }

  /** The definition of a name, above or below the statement; null if there is none so far. */
  public @Nullable Definition find(MixalStatement at, Expr.Name name) {
    String spelling = name.spelling();
    if (!Identifiers.isLocal(spelling, "HBF")) {
      return named.get(spelling);
    }
    NavigableMap<Integer, Definition> labels =
        locals.getOrDefault(spelling.charAt(0), Collections.emptyNavigableMap());
    Map.Entry<Integer, Definition> found =
        switch (spelling.charAt(1)) {
          case 'F' -> labels.higherEntry(at.index);
          case 'B' -> labels.lowerEntry(at.index);
          default -> labels.floorEntry(at.index);
        };
    return found == null ? null : found.getValue();
  }

  /** The definition of a name if it comes no later than the statement's own label; else null. */
  @Nullable Definition above(MixalStatement at, Expr.Name name) {
    Definition definition = find(at, name);
    return definition != null
            && definition.label() != null
            && definition.statement().index <= at.index
        ? definition
        : null;
  }

  /** Gives a symbol that is never defined a word of its own. */
  Definition allocate(MixalStatement user, Expr.Name name, int address) {
    Definition definition = new Definition(name.spelling(), user, null, Value.address(address));
    List<String> near = nearest(name);
    named.put(name.spelling(), definition);
    if (!excused.contains(name.spelling()) && !reportLostUnderscore(user, name)) {
      user.report(
          new Problem(
              Code.UNDEFINED_SYMBOL,
              Severity.WARNING,
              name,
              "`"
                  + Identifiers.unmarked(name.spelling())
                  + "` is never defined, so it gets a word of zero after the program, at "
                  + address
                  + "."
                  + Spelling.questionOf(near)),
          span -> Fix.choices(span, near));
    }
    return definition;
  }

  /** Returns false unless a macro has taken the underscores out of a name or of its definition. */
  private boolean reportLostUnderscore(MixalStatement user, Expr.Name name) {
    String used = Identifiers.unmarked(name.spelling());
    Definition joined = named.get(used.replace("_", ""));
    String written = user.expansion() == null ? null : underscoredByJoined.get(used);
    if (used.contains("_")
        && joined != null
        && joined.label() != null
        && joined.statement().expansion() != null) {
      written = used;
    }
    if (written != null) {
      user.report(
          new Problem(
              Code.UNDEFINED_SYMBOL,
              Severity.ERROR,
              name,
              "`%s` is not defined. In a macro an underscore joins the text on its two sides, so there `%s` does not stay one name. Rename the symbol."
                  .formatted(used, written)));
    }
    return written != null;
  }

  private List<String> nearest(Expr.Name name) {
    return ++searches > Spelling.MOST_SEARCHES
        ? List.of()
        : Spelling.allNearest(
            name.spelling(),
            named.values().stream()
                .filter(
                    each ->
                        each.label() != null
                            && each.name().equals(Identifiers.unmarked(each.name())))
                .map(Definition::name)
                .toList());
  }

  /**
   * Reports a name that an expression has used before it had a value, now that all definitions are
   * known.
   */
  void explainEarlyUse(MixalStatement user, Expr.Name name) {
    Definition later = find(user, name);
    String word = "`" + Identifiers.unmarked(name.spelling()) + "`";
    if (later != null && later.label() != null) {
      user.report(
          UtMixError.FORWARD.at(
              name,
              word
                  + " has no value yet. Only the address of an instruction can refer ahead, and"
                  + " only by itself; move the definition up."),
          new Diagnostic.Related(later.statement().spanOf(later.label()), "defined here"),
          span -> List.of());
    } else if (Identifiers.isLocal(name.spelling(), "BF")) {
      user.report(
          UtMixError.NO_LOCAL.at(
              name,
              word
                  + " needs a label `"
                  + name.spelling().charAt(0)
                  + "H` "
                  + (Identifiers.isLocal(name.spelling(), "F") ? "further down" : "above")
                  + ", and there is none."));
    } else if (!excused.contains(name.spelling()) && !reportLostUnderscore(user, name)) {
      List<String> near = nearest(name);
      user.report(
          UtMixError.FORWARD.at(name, word + " is not defined." + Spelling.questionOf(near)),
          span -> Fix.choices(span, near));
    }
  }
}
