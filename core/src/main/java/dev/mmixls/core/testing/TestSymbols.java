package dev.mmixls.core.testing;

import dev.mmixls.core.expression.Term;
import dev.mmixls.core.model.Analysis;
import dev.mmixls.core.model.Symbol;
import dev.mmixls.core.text.Span;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the names in tests mean: a word of the language, a variable, or a symbol at the top level.
 */
public final class TestSymbols {
  private final Map<String, Symbol> symbols = new LinkedHashMap<>();
  private final Set<String> words;

  private TestSymbols(Analysis analysis) {
    words = TestWords.values(analysis.language()).keySet();
    for (List<Symbol> group : List.of(analysis.builtIns(), analysis.symbols())) {
      for (Symbol symbol : group) {
        if (symbol.value().isKnown() && !analysis.language().isLocalLabel(symbol.name())) {
          symbols.put(Symbol.spelling(symbol.name(), ":"), symbol);
        }
      }
    }
  }

  public static TestSymbols of(Analysis analysis) {
    return new TestSymbols(analysis);
  }

  /** The program's own symbol, whatever word or variable hides it. */
  public @Nullable Symbol lookUp(String spelling) {
    return symbols.get(Symbol.spelling(spelling, ":"));
  }

  /** By their spellings. */
  public Map<String, Symbol> all() {
    return Collections.unmodifiableMap(symbols);
  }

  Set<String> words() {
    return words;
  }

  public boolean isWord(String spelling) {
    return words.contains(spelling);
  }

  /** Whether an assignment to a name that is no variable yet makes it one. */
  public boolean becomesVariable(String spelling) {
    Symbol symbol = lookUp(spelling);
    boolean isRegister =
        symbol != null
            && (symbol.value().isRegister() || symbol.kind() == Symbol.Kind.SPECIAL_REGISTER);
    return !isRegister && !spelling.startsWith(":") && !isWord(spelling);
  }

  /** In source order. */
  public List<SymbolUse> usesIn(TestCase test) {
    List<SymbolUse> uses = new ArrayList<>();
    Map<String, Span> variables = new HashMap<>();
    for (TestStep step : test.steps()) {
      Term.Name defined = variableSetBy(step);
      for (Term whole : step.terms()) {
        if (!whole.equals(defined)) {
          whole.flattened().forEach(term -> addUse(step, term, variables, uses));
        }
      }
      if (defined != null) {
        variables.putIfAbsent(defined.spelling(), step.spanOf(defined));
        addUse(step, defined, variables, uses);
      }
    }
    uses.sort(
        (one, other) ->
            one.span().line() != other.span().line()
                ? Integer.compare(one.span().line(), other.span().line())
                : Integer.compare(one.span().start(), other.span().start()));
    return uses;
  }

  private Term.@Nullable Name variableSetBy(TestStep step) {
    if (step instanceof TestStep.Assignment assignment
        && assignment.target() instanceof Term.Name name) {
      return becomesVariable(name.spelling()) ? name : null;
    }
    return step instanceof TestStep.Loop loop ? loop.variable() : null;
  }

  private void addUse(TestStep step, Term term, Map<String, Span> variables, List<SymbolUse> uses) {
    if (term instanceof Term.Name name) {
      uses.add(useOf(name.spelling(), step.spanOf(name), variables.get(name.spelling())));
    } else if (term instanceof Term.Applied applied
        && step.textOf(term).startsWith(applied.function().word() + "(")) {
      String word = applied.function().word();
      uses.add(
          new SymbolUse(
              step.span().withColumns(term.start(), term.start() + word.length()),
              word,
              SymbolUse.Kind.WORD,
              null,
              null));
    }
  }

  private SymbolUse useOf(String spelling, Span span, @Nullable Span variable) {
    if (isWord(spelling)) {
      return new SymbolUse(span, spelling, SymbolUse.Kind.WORD, null, null);
    }
    if (variable != null) {
      return new SymbolUse(span, spelling, SymbolUse.Kind.VARIABLE, null, variable);
    }
    Symbol symbol = lookUp(spelling);
    return new SymbolUse(
        span,
        spelling,
        symbol == null ? SymbolUse.Kind.UNDEFINED : SymbolUse.Kind.SYMBOL,
        symbol,
        null);
  }
}
