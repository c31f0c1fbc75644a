package dev.mmixls.core.ide.query;

import dev.mmixls.core.lists.Lists;
import dev.mmixls.core.model.Analysis;
import dev.mmixls.core.model.Diagnostic;
import dev.mmixls.core.model.Occurrence;
import dev.mmixls.core.model.Symbol;
import dev.mmixls.core.model.Value;
import dev.mmixls.core.testing.SymbolUse;
import dev.mmixls.core.testing.TestCase;
import dev.mmixls.core.testing.TestFile;
import dev.mmixls.core.testing.TestSymbols;
import dev.mmixls.core.text.Span;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** The tests of a program and the names in them, indexed for the editor's questions. */
public final class TestLines {
  private static final Map<Analysis, TestLines> KNOWN =
      Collections.synchronizedMap(new WeakHashMap<>());

  private record Line(String file, int number) {}

  private final Map<String, List<TestCase>> byFile = new HashMap<>();
  private final Map<String, List<Diagnostic>> mistakesByFile = new HashMap<>();
  private final Map<Line, TestCase> byLine = new HashMap<>();
  private final List<SymbolUse> uses = new ArrayList<>();
  private final Map<Line, List<SymbolUse>> usesByLine = new HashMap<>();
  private final Map<Symbol, List<Occurrence>> bySymbol = new HashMap<>();

  private TestLines(Analysis analysis) {
    for (String file : analysis.program().files()) {
      // The parsed file is not kept, since it would keep the analysis alive as a key of KNOWN.
      TestFile parsed = TestFile.of(analysis, file);
      mistakesByFile.put(file, List.copyOf(parsed.mistakes()));
      List<TestCase> tests = parsed.tests();
      byFile.put(file, tests);
      for (TestCase test : tests) {
        for (int line = test.span().line(); line <= test.lastLine(); line++) {
          byLine.put(new Line(file, line), test);
        }
      }
    }
    if (!byLine.isEmpty()) {
      findUses(analysis);
    }
  }

  /** A symbol whose value is not known yet is of no use to a run, but a rename must reach it. */
  private void findUses(Analysis analysis) {
    Map<String, Symbol> valueless = new HashMap<>();
    Lists.filter(
            analysis.symbols(),
            symbol ->
                !symbol.value().isKnown()
                    && symbol.kind() != Symbol.Kind.MACRO
                    && symbol.kind() != Symbol.Kind.PARAMETER)
        .forEach(symbol -> valueless.put(Symbol.spelling(symbol.name(), ":"), symbol));
    TestSymbols symbols = TestSymbols.of(analysis);
    for (String file : analysis.program().files()) {
      for (TestCase test : testsIn(file)) {
        for (SymbolUse use : symbols.usesIn(test)) {
          Symbol meant = valueless.get(Symbol.spelling(use.spelling(), ":"));
          add(
              use.kind() == SymbolUse.Kind.UNDEFINED && meant != null
                  ? new SymbolUse(use.span(), use.spelling(), SymbolUse.Kind.SYMBOL, meant, null)
                  : use);
        }
      }
    }
  }

  public static TestLines of(Analysis analysis) {
    // Parsed outside the map's lock, for which the threads of other programs would wait.
    TestLines known = KNOWN.get(analysis);
    if (known != null) {
      return known;
    }
    TestLines parsed = new TestLines(analysis);
    return KNOWN.computeIfAbsent(analysis, unused -> parsed);
  }

  private void add(SymbolUse use) {
    uses.add(use);
    usesByLine
        .computeIfAbsent(new Line(use.span().file(), use.span().line()), line -> new ArrayList<>())
        .add(use);
    Occurrence occurrence = occurrenceOf(use);
    if (occurrence != null) {
      bySymbol.computeIfAbsent(occurrence.symbol(), symbol -> new ArrayList<>()).add(occurrence);
    }
  }

  /** A variable is a symbol of its own, told from others of its name by where it is first set. */
  public static @Nullable Occurrence occurrenceOf(SymbolUse use) {
    Span definition = use.definition();
    if (use.kind() == SymbolUse.Kind.VARIABLE) {
      Symbol variable =
          new Symbol(use.spelling(), Symbol.Kind.PARAMETER, Value.UNKNOWN, definition, null, "");
      return new Occurrence(use.span(), variable, use.span().equals(definition));
    }
    Symbol symbol = use.symbol();
    return use.kind() == SymbolUse.Kind.SYMBOL && symbol != null
        ? new Occurrence(use.span(), symbol, false)
        : null;
  }

  public List<TestCase> testsIn(String file) {
    return byFile.getOrDefault(file, List.of());
  }

  public List<Diagnostic> mistakesIn(String file) {
    return mistakesByFile.getOrDefault(file, List.of());
  }

  /** The test from whose first line to whose last a line lies. */
  public @Nullable TestCase testOn(String file, int line) {
    return byLine.isEmpty() ? null : byLine.get(new Line(file, line));
  }

  /** In source order. */
  public List<SymbolUse> uses() {
    return Collections.unmodifiableList(uses);
  }

  public List<SymbolUse> usesOn(String file, int line) {
    return usesByLine.getOrDefault(new Line(file, line), List.of());
  }

  public List<Occurrence> occurrencesOf(Symbol symbol) {
    return bySymbol.getOrDefault(symbol, List.of());
  }
}
