package dev.mmixls.core.ide;

import dev.mmixls.core.ide.fix.IgnoreComments;
import dev.mmixls.core.ide.query.TestLines;
import dev.mmixls.core.model.Analysis;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Diagnostic;
import dev.mmixls.core.model.Limits;
import dev.mmixls.core.model.Linter;
import dev.mmixls.core.model.Severity;
import dev.mmixls.core.testing.SymbolUse;
import dev.mmixls.core.text.Span;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Gathers the diagnostics that a user sees: the assembler's and the lints, at the user's
 * severities, less those silenced.
 */
public final class Findings {

  private static final int MOST_HINTS_PER_FILE = 100;

  private Findings() {}

  /** In source order. When there are too many, the gravest are kept. */
  public static List<Diagnostic> in(String file, Analysis analysis, Linter linter, Grades grades) {

    Map<Severity, List<Diagnostic>> graded = new EnumMap<>(Severity.class);
    TestLines tests = TestLines.of(analysis);
    Set<Span> tested = new HashSet<>();
    for (SymbolUse use : tests.uses()) {
      if (use.symbol() != null) {
        tested.add(use.symbol().definition());
      }
    }
    for (List<Diagnostic> diagnostics :
        List.of(
            analysis.diagnostics(),
            linter.check(analysis),
            analysis.lints(),
            tests.mistakesIn(file))) {
      for (Diagnostic each : diagnostics) {
        Severity severity = grades.severities().getOrDefault(each.code(), each.severity());
        List<Diagnostic> peers = graded.computeIfAbsent(severity, unused -> new ArrayList<>());
        boolean surplus =
            severity == Severity.HINT
                && peers.size()
                    >= (each.code() == Code.SKIPPED_CODE
                        ? Limits.DIAGNOSTICS - 1
                        : MOST_HINTS_PER_FILE);
        if (!surplus
            && !(each.code() == Code.UNUSED_SYMBOL && tested.contains(each.span()))
            && each.span().file().equals(file)
            && !grades.off().contains(each.code())
            && !isSilenced(each, analysis)) {
          peers.add(each.withSeverity(severity));
        }
      }
    }
    List<Diagnostic> all = new ArrayList<>();
    graded.values().forEach(all::addAll);
    return shortened(all, List.of(file));
  }

  /** The first few, in source order; then, if there are others, a note that counts them. */
  public static List<Diagnostic> shortened(List<Diagnostic> all, List<String> files) {
    List<Diagnostic> shown =
        new ArrayList<>(all.subList(0, Math.min(all.size(), Limits.DIAGNOSTICS)));
    shown.sort(Diagnostic.inOrderOf(files));
    if (all.size() > shown.size()) {
      String count =
          "There are these "
              + shown.size()
              + " diagnostics and "
              + (all.size() - shown.size())
              + " more, of which the first is here.";
      shown.add(
          new Diagnostic(Code.LIMIT, all.get(shown.size()).span(), count)
              .withSeverity(Severity.INFORMATION));
    }
    return shown;
  }

  /** Whether a {@code mmixls:ignore} comment on its line covers a diagnostic. */
  public static boolean isSilenced(Diagnostic diagnostic, Analysis analysis) {
    return IgnoreComments.silence(diagnostic, analysis);
  }
}
