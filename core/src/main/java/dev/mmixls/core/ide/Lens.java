package dev.mmixls.core.ide;

import static java.util.Objects.requireNonNull;

import dev.mmixls.core.ide.query.TestLines;
import dev.mmixls.core.model.Analysis;
import dev.mmixls.core.model.Occurrence;
import dev.mmixls.core.model.Symbol;
import dev.mmixls.core.text.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** A code lens: a label that gets a line of actions above it. */
public record Lens(Span span, List<Span> uses, boolean isEntryPoint) {
  public static List<Lens> in(Analysis analysis, String file) {
    Set<Symbol> routines = CallGraph.of(analysis).routines();
    Symbol entry = analysis.entryPoint();
    TestLines tests = TestLines.of(analysis);
    List<Lens> lenses = new ArrayList<>();
    for (Symbol symbol : analysis.symbols()) {
      boolean hasLens =
          (symbol.kind() == Symbol.Kind.DATA_LABEL || routines.contains(symbol))
              && !analysis.language().isAnonymous(symbol);
      if (hasLens && requireNonNull(symbol.definition()).file().equals(file)) {
        List<Span> uses = new ArrayList<>();
        addUses(analysis.occurrencesOf(symbol), uses);
        addUses(tests.occurrencesOf(symbol), uses);
        lenses.add(
            new Lens(requireNonNull(symbol.definition()), List.copyOf(uses), symbol.equals(entry)));
      }
    }
    return List.copyOf(lenses);
  }

  private static void addUses(List<Occurrence> occurrences, List<Span> uses) {
    for (Occurrence each : occurrences) {
      if (!each.defines()) {
        uses.add(each.span());
      }
    }
  }
}
