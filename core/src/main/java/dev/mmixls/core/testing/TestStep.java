package dev.mmixls.core.testing;

import dev.mmixls.core.expression.Term;
import dev.mmixls.core.text.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A line of a test that does something. Its terms have the columns of that line. */
public sealed interface TestStep {
  /** The step without the mark before it and any comment after it. */
  Span span();

  /** What the span covers. */
  String text();

  /** A call alone, or an expression that must be true. */
  record Check(Span span, String text, Term term) implements TestStep {}

  record Assignment(Span span, String text, Term target, Term value) implements TestStep {}

  /** {@code for NAME in A..B}. */
  record Loop(Span span, String text, Term.Name variable, Term first, Term last)
      implements TestStep {}

  /** {@code args}. */
  record Arguments(Span span, String text, List<Term> values) implements TestStep {}

  /** {@code run}; {@code run < FILE} has the input {@code file("FILE")}. */
  record Run(Span span, String text, @Nullable Term input) implements TestStep {}

  /** Its expressions, from left to right. */
  default List<Term> terms() {
    if (this instanceof Check check) {
      return List.of(check.term());
    }
    if (this instanceof Assignment assignment) {
      return List.of(assignment.target(), assignment.value());
    }
    if (this instanceof Loop loop) {
      return List.of(loop.variable(), loop.first(), loop.last());
    }
    if (this instanceof Run run) {
      return run.input() == null ? List.of() : List.of(run.input());
    }
    return ((Arguments) this).values();
  }

  default Span spanOf(Term term) {
    return span().withColumns(term.start(), term.end());
  }

  default String textOf(Term term) {
    return text().substring(term.start() - span().start(), term.end() - span().start());
  }
}
