package dev.mmixls.core.testing;

import dev.mmixls.core.expression.ParsedExpression;
import dev.mmixls.core.expression.TermMistake;
import dev.mmixls.core.lists.Lists;
import dev.mmixls.core.model.Analysis;
import dev.mmixls.core.syntax.Characters;
import dev.mmixls.core.text.Span;
import dev.mmixls.core.text.Text;
import org.jspecify.annotations.Nullable;

/** Finds a comment after code that was surely meant as a line of a test. */
final class StepsAfterCode {
  static final String MESSAGE =
      "After code this is a plain comment, which no test carries out. Put it on a line of its own.";

  private StepsAfterCode() {}

  static @Nullable Span on(Analysis analysis, String file, int number) {
    Text text = analysis.textOf(file);
    String line = text.line(number);
    if (!line.contains(analysis.language().commentMark() + ">")
        || analysis.statementsOn(file, number).isEmpty()) {
      return null;
    }
    int comment = analysis.commentOn(file, number).start();
    int body = TestFile.bodyStart(analysis.language(), line.substring(comment));
    if (body < 0 || line.substring(comment + body).isBlank()) {
      return null;
    }
    Span span =
        new Span(
            file,
            number,
            Characters.skipBlanks(line, comment + body),
            line.stripTrailing().length());
    StepParser step =
        new StepParser(ParsedExpression.rulesOf(analysis.language()), text.encoding(), line, span);
    return step.keyword().equals("test") || compares(step) ? span : null;
  }

  private static boolean compares(StepParser step) {
    try {
      return Lists.anyMatch(TestBuilder.termsOf(step.step()), TestBuilder::isComparison);
    } catch (TermMistake prose) {
      return false;
    }
  }
}
