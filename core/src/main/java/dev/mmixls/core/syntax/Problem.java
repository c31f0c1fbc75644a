package dev.mmixls.core.syntax;

import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Diagnostic;
import dev.mmixls.core.model.Severity;
import dev.mmixls.core.text.Span;
import java.util.List;

/**
 * A diagnostic that knows its columns but not its line, so that it survives when the line moves.
 */
public record Problem(Code code, Severity severity, int start, int end, String message) {
  public Problem(Code code, int start, int end, String message) {
    this(code, code.severity(), start, end, message);
  }

  public Problem(Code code, Expr place, String message) {
    this(code, place.start(), place.end(), message);
  }

  public boolean isError() {
    return severity == Severity.ERROR;
  }

  public Diagnostic on(String file, int line) {
    return new Diagnostic(code, severity, new Span(file, line, start, end), message, List.of());
  }
}
