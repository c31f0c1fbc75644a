package dev.mmixls.core.workspace.dialect;

import dev.mmixls.core.ide.Findings;
import dev.mmixls.core.ide.Grades;
import dev.mmixls.core.model.Analysis;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Diagnostic;
import java.util.List;

/** The warnings that are given before a run, since the program does not do what it says. */
public final class RunWarnings {
  private RunWarnings() {}

  /** The first line for the preprocessor in each source, unless the user has silenced it. */
  public static List<Diagnostic> of(Analysis analysis, Grades grades) {
    return analysis.diagnostics().stream()
        .filter(RunWarnings::isOne)
        .map(each -> each.span().file())
        .distinct()
        .flatMap(
            file ->
                Findings.in(file, analysis, Linters.create(), grades).stream()
                    .filter(RunWarnings::isOne)
                    .limit(1))
        .toList();
  }

  /** Whether {@link #of} may find any, which saves reading the grades. */
  public static boolean mayOccurIn(Analysis analysis) {
    for (Diagnostic diagnostic : analysis.diagnostics()) {
      if (isOne(diagnostic)) {
        return true;
      }
    }
    return false;
  }

  private static boolean isOne(Diagnostic diagnostic) {
    return diagnostic.code() == Code.PREPROCESSOR_LINE;
  }
}
