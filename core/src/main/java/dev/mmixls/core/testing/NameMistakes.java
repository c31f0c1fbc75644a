package dev.mmixls.core.testing;

import dev.mmixls.core.expression.Term;
import dev.mmixls.core.model.Analysis;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Diagnostic;
import dev.mmixls.core.model.Symbol;
import dev.mmixls.core.text.Span;
import dev.mmixls.core.text.Spelling;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Finds the mistakes in tests that only the program's symbols show. */
public final class NameMistakes {
  private final TestSymbols symbols;
  private int searches;

  public NameMistakes(TestSymbols symbols) {
    this.symbols = symbols;
  }

  /** For a test that is about to run, when every name must be defined. */
  public List<Diagnostic> in(TestCase test) {
    return in(test, spelling -> false);
  }

  /**
   * A fragment may get symbols from elsewhere, and a suite tests routines that it does not have.
   */
  List<Diagnostic> inEditedFile(Analysis analysis, List<TestCase> tests) {
    boolean isPart = analysis.entryPoint() == null;
    boolean isSuite = isPart && isSuite(analysis, tests);
    Set<String> external = new HashSet<>();
    if (isPart && !isSuite) {
      analysis.statements().stream()
          .flatMap(statement -> statement.occurrences().stream())
          .filter(occurrence -> !occurrence.symbol().value().isKnown())
          .forEach(occurrence -> external.add(Symbol.spelling(occurrence.symbol().name(), ":")));
    }
    List<Diagnostic> mistakes = new ArrayList<>();
    for (TestCase test : tests) {
      mistakes.addAll(
          in(test, spelling -> isSuite || external.contains(Symbol.spelling(spelling, ":"))));
    }
    return mistakes;
  }

  /** A suite has no code, or that of a model: the missing routine's name under a prefix. */
  private boolean isSuite(Analysis analysis, List<TestCase> tests) {
    List<String> routines =
        analysis.symbols().stream()
            .filter(symbol -> symbol.kind() == Symbol.Kind.CODE_LABEL)
            .map(symbol -> symbol.name().substring(symbol.name().lastIndexOf(':') + 1))
            .toList();
    return routines.isEmpty()
        || tests.stream()
            .flatMap(test -> symbols.usesIn(test).stream())
            .anyMatch(
                use -> use.kind() == SymbolUse.Kind.UNDEFINED && routines.contains(use.spelling()));
  }

  private static boolean isRoutine(@Nullable SymbolUse use) {
    return names(use, Symbol.Kind.CODE_LABEL);
  }

  private static boolean names(@Nullable SymbolUse use, Symbol.Kind kind) {
    Symbol symbol = use == null ? null : use.symbol();
    return symbol != null && symbol.kind() == kind;
  }

  private List<Diagnostic> in(TestCase test, Predicate<String> mayBeElsewhere) {
    List<Diagnostic> found = new ArrayList<>();
    Map<Span, SymbolUse> uses = new HashMap<>();
    Set<String> reported = new HashSet<>();
    for (SymbolUse use : symbols.usesIn(test)) {
      uses.put(use.span(), use);
      // A step that could not be parsed may have set the variable.
      if (use.kind() == SymbolUse.Kind.UNDEFINED
          && test.mistakes().isEmpty()
          && !mayBeElsewhere.test(use.spelling())
          && reported.add(use.spelling())) {
        found.add(undefined(use));
      }
    }
    for (TestStep step : test.steps()) {
      if (step instanceof TestStep.Check check && isRoutine(uses.get(step.span()))) {
        found.add(
            new Diagnostic(
                Code.BAD_TEST,
                step.span(),
                "This is only an address. To call the routine, write `" + check.text() + "()`."));
      }
      if (step instanceof TestStep.Check && names(uses.get(step.span()), Symbol.Kind.DATA_LABEL)) {
        found.add(
            new Diagnostic(
                Code.BAD_TEST,
                step.span(),
                "This is only an address. To check what is there, compare it, as in `"
                    + step.text()
                    + "[0] == 1`."));
      }
      if (step instanceof TestStep.Check check
          && check.term() instanceof Term.Field field
          && isRoutine(uses.get(step.spanOf(field.word())))) {
        found.add(
            new Diagnostic(
                Code.BAD_TEST,
                step.span(),
                "A routine of MIX takes no arguments. Set its registers first, as in `rA = 5`."));
      }
    }
    return found;
  }

  private Diagnostic undefined(SymbolUse use) {
    String meant = null;
    if (searches++ < Spelling.MOST_SEARCHES) {
      List<String> candidates = new ArrayList<>(symbols.all().keySet());
      candidates.addAll(symbols.words());
      meant = Spelling.nearest(use.spelling(), candidates);
    }
    return new Diagnostic(
        Code.BAD_TEST,
        use.span(),
        "`" + use.spelling() + "` is not defined." + Spelling.question(meant));
  }
}
