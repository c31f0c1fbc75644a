package dev.mmixls.core.model;

import dev.mmixls.core.lists.Lists;
import dev.mmixls.core.text.Span;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;

/** A finding about the source. Its message is plain text that says what is wrong and what to do. */
public record Diagnostic(
    Code code, Severity severity, Span span, String message, List<Related> related) {
  /** Another place that explains a diagnostic. */
  public record Related(Span span, String message) {}

  public Diagnostic {
    related = List.copyOf(related);
  }

  /** A diagnostic of its code's usual severity. */
  public Diagnostic(Code code, Span span, String message) {
    this(code, code.severity(), span, message, List.of());
  }

  public static Comparator<Diagnostic> inOrderOf(List<String> files) {
    // Java would generate classes for Comparator's own combinators at every start.
    return (one, other) -> {
      Span first = one.span();
      Span second = other.span();
      int byFile = Integer.compare(files.indexOf(first.file()), files.indexOf(second.file()));
      int byLine = byFile != 0 ? byFile : Integer.compare(first.line(), second.line());
      return byLine != 0 ? byLine : Integer.compare(first.start(), second.start());
    };
  }

  public boolean isError() {
    return severity == Severity.ERROR;
  }

  public Diagnostic withSeverity(Severity newSeverity) {
    return new Diagnostic(code, newSeverity, span, message, related);
  }

  /** The same with each of its places translated. */
  public Diagnostic at(UnaryOperator<Span> translation) {
    return new Diagnostic(
        code,
        severity,
        translation.apply(span),
        message,
        Lists.map(related, each -> new Related(translation.apply(each.span()), each.message())));
  }

  public Diagnostic withRelated(Span place, String note) {
    List<Related> all = new ArrayList<>(related);
    all.add(new Related(place, note));
    return new Diagnostic(code, severity, span, message, all);
  }
}
