package dev.mmixls.core.testing;

import dev.mmixls.core.expression.Comparison;
import dev.mmixls.core.expression.Term;
import dev.mmixls.core.expression.TermMistake;
import dev.mmixls.core.lists.Lists;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Diagnostic;
import dev.mmixls.core.text.Span;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Collects the lines of one test, and finds the mistakes that show without the program. */
final class TestBuilder {
  private final String name;
  private final Span span;
  private final Set<String> words;
  private final List<TestStep> steps = new ArrayList<>();
  private final List<Diagnostic> mistakes = new ArrayList<>();
  private @Nullable BigDecimal points;
  private int lastLine;
  private boolean hasUnreadStep;

  /** {@code words} are those that stand for values. */
  TestBuilder(String name, Span span, Set<String> words) {
    this.name = name;
    this.span = span;
    this.words = words;
    this.lastLine = span.line();
  }

  boolean startsBefore(Span place) {
    return span.line() < place.line();
  }

  void report(Span place, String message) {
    mistakes.add(new Diagnostic(Code.BAD_TEST, place, message));
  }

  void add(StepParser line) {
    lastLine = line.span().line();
    try {
      if (!line.keyword().equals("points")) {
        steps.add(line.step());
      } else if (points == null) {
        points = line.points();
      } else {
        report(line.span(), "This test has its `points` already.");
      }
    } catch (TermMistake mistake) {
      hasUnreadStep = true;
      report(mistake.spanOn(line.span()), mistake.sentence());
    }
  }

  TestCase build() {
    steps.forEach(this::checkStep);
    // A step that was not understood may be the one that seems to be missing.
    if (!hasUnreadStep) {
      checkThatMachineRunsFirst();
      checkThatStepsHaveEffect();
    }
    mistakes.sort(Diagnostic.inOrderOf(List.of(span.file())));
    return new TestCase(
        name,
        span,
        lastLine,
        points == null ? BigDecimal.ONE : points,
        List.copyOf(steps),
        List.copyOf(mistakes));
  }

  private void checkStep(TestStep step) {
    boolean sets = step instanceof TestStep.Assignment || step instanceof TestStep.Loop;
    if (sets
        && step.terms().get(0) instanceof Term.Name target
        && words.contains(target.spelling())) {
      report(
          step.spanOf(target),
          "`"
              + target.spelling()
              + "` cannot be set. To compare, write `==`; for the program's own symbol, `:"
              + target.spelling()
              + "`.");
    }
    if (step instanceof TestStep.Loop loop
        && loop.first() instanceof Term.Constant first
        && loop.last() instanceof Term.Constant last
        && first.value().isPure()
        && last.value().isPure()
        && first.value().bits() > last.value().bits()) {
      report(
          step.span().withColumns(first.start(), last.end()),
          "This range is empty, so nothing would be tested.");
    }
    if (step instanceof TestStep.Check check
        && check.term() instanceof Term.Applied applied
        && applied.function().itemSize() > 0) {
      report(step.span(), "An address is always true. To keep it, write `NAME = ` before it.");
    }
    List<Term> comparisons = Lists.filter(termsOf(step), TestBuilder::isComparison);
    checkNotChained(step, comparisons);
    checkOutputIsComparedWithText(step, comparisons);
  }

  private void checkNotChained(TestStep step, List<Term> comparisons) {
    for (Term comparison : comparisons) {
      if (isComparison(comparison.parts().get(0))) {
        report(
            step.spanOf(comparison),
            "This compares the result of a comparison. Join two comparisons with `&&`.");
        return;
      }
    }
  }

  private void checkOutputIsComparedWithText(TestStep step, List<Term> comparisons) {
    for (Term comparison : comparisons) {
      for (Term side : comparison.parts()) {
        if (Lists.anyMatch(comparison.parts(), TestBuilder::isOutput) && isPlainNumber(side)) {
          report(
              step.spanOf(side),
              "`output` is text, so this number would be taken for an address. Write the"
                  + " text in quotes.");
          return;
        }
      }
    }
  }

  private static boolean isOutput(Term term) {
    return term.withoutParentheses() instanceof Term.Name name
        && name.spelling().equals(TestWords.OUTPUT);
  }

  /** Made of constants and the values of `for` alone, so hardly meant as an address. */
  private boolean isPlainNumber(Term term) {
    if (term instanceof Term.Group || term instanceof Term.Unary || term instanceof Term.Binary) {
      return term.parts().stream().allMatch(this::isPlainNumber);
    }
    if (term instanceof Term.Name name) {
      return Lists.anyMatch(
          steps,
          step ->
              step instanceof TestStep.Loop loop
                  && loop.variable().spelling().equals(name.spelling()));
    }
    return term instanceof Term.Fraction
        || (term instanceof Term.Constant constant && constant.value().isPure());
  }

  static boolean isComparison(Term term) {
    return term instanceof Term.Binary binary && Comparison.isSign(binary.sign());
  }

  static List<Term> termsOf(TestStep step) {
    List<Term> terms = new ArrayList<>();
    step.terms().forEach(term -> terms.addAll(term.flattened()));
    return terms;
  }

  private void checkThatMachineRunsFirst() {
    boolean hasRun = false;
    for (TestStep step : steps) {
      for (Term term : termsOf(step)) {
        hasRun |= term instanceof Term.Call;
        if (!hasRun
            && mistakes.isEmpty()
            && term instanceof Term.Name word
            && words.contains(word.spelling())) {
          report(
              step.spanOf(word),
              "`"
                  + word.spelling()
                  + "` tells of the last call or `run`, and none comes before it.");
        }
      }
      hasRun = step instanceof TestStep.Run || (hasRun && !(step instanceof TestStep.Loop));
    }
  }

  private void checkThatStepsHaveEffect() {
    boolean checksLater = false;
    boolean runsLater = false;
    for (int i = steps.size() - 1; i >= 0; i--) {
      TestStep step = steps.get(i);
      if (step instanceof TestStep.Loop && !checksLater) {
        report(step.span(), "No step after this `for` checks anything.");
        return;
      }
      if (step instanceof TestStep.Arguments && !runsLater) {
        report(step.span(), "No `run` takes these arguments.");
      }
      runsLater =
          step instanceof TestStep.Run || (runsLater && !(step instanceof TestStep.Arguments));
      checksLater |= step instanceof TestStep.Run || step instanceof TestStep.Check;
    }
    if (!checksLater && mistakes.isEmpty()) {
      report(span, "This test checks nothing. Add a call, a `run` or a comparison with `==`.");
    }
  }
}
