package dev.mmixls.core.mmix.mmixal.assemble;

import dev.mmixls.core.model.Diagnostic;
import dev.mmixls.core.text.Span;

/** A diagnostic and the statement it is about. */
public record StatementDiagnostic(int statement, Diagnostic diagnostic) implements StatementFact {
  /** For one that has no related places. */
  StatementDiagnostic movedTo(int newStatement, int lineShift) {
    Span old = diagnostic.span();
    Span span = new Span(old.file(), old.line() + lineShift, old.start(), old.end());
    return new StatementDiagnostic(
        newStatement,
        new Diagnostic(
            diagnostic.code(),
            diagnostic.severity(),
            span,
            diagnostic.message(),
            diagnostic.related()));
  }
}
