package dev.mmixls.core.model;

import java.util.List;

/**
 * Finds mistakes in what a program does. It may keep its last result, so each program has its own.
 */
public interface Linter {
  List<Diagnostic> check(Analysis analysis);

  /** For a diagnostic that it has reported on this analysis. */
  List<Fix> fixesFor(Analysis analysis, Diagnostic diagnostic);
}
