package dev.mmixls.core.syntax;

import dev.mmixls.core.heap.HeapGuard;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Diagnostic;
import dev.mmixls.core.model.Limits;
import dev.mmixls.core.model.Severity;
import dev.mmixls.core.text.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A diagnostic with columns but no line, so that it stays valid when its line moves. */
public record Problem(Code code, Severity severity, int start, int end, String message) {
  public Problem(Code code, int start, int end, String message) {
    this(code, code.severity(), start, end, message);
  }

  public Problem(Code code, Expr place, String message) {
    this(code, code.severity(), place, message);
  }

  public Problem(Code code, Severity severity, Expr place, String message) {
    this(code, severity, place.start(), place.end(), message);
  }

  /**
   * Prefixes accumulate, so without a bound the names would take quadratic room. Null if this one
   * is short enough.
   */
  public static @Nullable Problem ofLongPrefix(Expr operand, String prefix) {
    return prefix.length() <= Limits.PREFIX_LENGTH
        ? null
        : new Problem(
            Code.LIMIT,
            operand,
            "With this the prefix is longer than "
                + Limits.PREFIX_LENGTH
                + " characters. Prefixes accumulate; start it with `:` to replace the last one.");
  }

  public boolean isError() {
    return severity == Severity.ERROR;
  }

  public Diagnostic on(String file, int line) {
    HeapGuard.check();
    return new Diagnostic(code, severity, new Span(file, line, start, end), message, List.of());
  }
}
