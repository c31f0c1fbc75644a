package dev.mmixls.core.testing;

import dev.mmixls.core.expression.BuiltInFunction;
import dev.mmixls.core.expression.ExpressionRules;
import dev.mmixls.core.expression.Term;
import dev.mmixls.core.expression.TermMistake;
import dev.mmixls.core.expression.TermParser;
import dev.mmixls.core.syntax.Characters;
import dev.mmixls.core.text.Encoding;
import dev.mmixls.core.text.Span;
import dev.mmixls.core.text.Spelling;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Parses one step. What it cannot is a {@link TermMistake}. */
record StepParser(ExpressionRules rules, Encoding encoding, String line, Span span) {

  /** The word that starts the step; empty if it is an expression or an assignment. */
  String keyword() {
    for (String word : TestWords.STEPS.keySet()) {
      int end = span.start() + word.length();
      char next = Characters.at(line, end);
      if (line.startsWith(word, span.start())
          && (end == span.end() || Characters.isBlank(next) || next == '"' || next == '<')) {
        return word;
      }
    }
    return "";
  }

  String afterKeyword() {
    return line.substring(span.start() + keyword().length(), span.end()).strip();
  }

  BigDecimal points() {
    Matcher points = Pattern.compile("points\\s++(\\d{1,9}(\\.\\d{1,4})?)").matcher(text());
    if (!points.matches()) {
      throw mistake("Write `points` and a number, such as `points 3`.");
    }
    return new BigDecimal(points.group(1));
  }

  TestStep step() {
    TermParser parser = parser(span.start() + keyword().length(), span.end());
    return switch (keyword()) {
      case "for" -> loop();
      case "args" -> arguments(parser);
      case "run" -> run(parser);
      default -> expressionOrAssignment(parser);
    };
  }

  private TestStep expressionOrAssignment(TermParser parser) {
    Term term = parser.expression();
    if (!parser.accept('=')) {
      rejectMisspeltKeyword(term, parser);
      parser.expectEnd();
      return new TestStep.Check(span, text(), term);
    }
    if (!canBeSet(term)) {
      throw new TermMistake(
          term, "Only a register, memory or a variable can be set. To compare, write `==`.");
    }
    return new TestStep.Assignment(span, text(), term, last(parser));
  }

  private static void rejectMisspeltKeyword(Term first, TermParser parser) {
    if (first instanceof Term.Name name && !parser.isAtEnd()) {
      String meant = Spelling.nearest(name.spelling(), TestWords.STEPS.keySet());
      if (meant != null) {
        throw new TermMistake(
            name, "No step starts with `" + name.spelling() + "`." + Spelling.question(meant));
      }
    }
  }

  private static boolean canBeSet(Term term) {
    return term instanceof Term.Name
        || term instanceof Term.Memory
        || term instanceof Term.Element
        || (term instanceof Term.Field field && canBeSet(field.word()))
        || (term instanceof Term.Constant constant && constant.value().isRegister())
        || (term instanceof Term.Unary unary && unary.sign().equals("$"));
  }

  /** The range is cut at its dots first, since a GNU symbol may have dots in it. */
  private TestStep loop() {
    int nameStart = Characters.skipBlanks(line, span.start() + keyword().length());
    int nameEnd = Characters.skipToBlank(line, nameStart);
    int in = Characters.skipBlanks(line, nameEnd);
    int inEnd = Characters.skipToBlank(line, in);
    int range = Characters.skipBlanks(line, inEnd);
    int dots = line.indexOf("..", range);
    if (!line.substring(in, inEnd).equals("in") || dots < 0) {
      throw mistake("Write `for NAME in A..B`, such as `for n in 0..20`.");
    }
    Term variable = last(parser(nameStart, nameEnd));
    if (!(variable instanceof Term.Name name) || name.spelling().startsWith(":")) {
      throw new TermMistake(variable, "A name for the variable must come here.");
    }

    return new TestStep.Loop(
        span, text(), name, last(parser(range, dots)), last(parser(dots + 2, span.end())));
  }

  private TestStep arguments(TermParser parser) {
    List<Term> values = new ArrayList<>();
    while (!parser.isAtEnd()) {
      values.add(parser.expression());
      parser.accept(',');
    }
    return new TestStep.Arguments(span, text(), List.copyOf(values));
  }

  private TestStep run(TermParser parser) {
    if (!parser.accept('<')) {
      return new TestStep.Run(span, text(), parser.isAtEnd() ? null : last(parser));
    }
    if (parser.isAtEnd()) {
      throw mistake("The name of a file must follow `<`.");
    }
    int start = parser.column();
    Term name =
        line.charAt(start) == '"'
            ? last(parser)
            : new Term.Quoted(
                start, span.end(), encoding.toByteString(line.substring(start, span.end())));
    return new TestStep.Run(
        span, text(), new Term.Applied(start, span.end(), BuiltInFunction.FILE, List.of(name)));
  }

  private static Term last(TermParser parser) {
    Term term = parser.expression();
    parser.expectEnd();
    return term;
  }

  private TermParser parser(int start, int end) {
    return new TermParser(rules, encoding, line.substring(0, end), start);
  }

  private String text() {
    return line.substring(span.start(), span.end());
  }

  private TermMistake mistake(String sentence) {
    return new TermMistake(span.start(), span.end(), sentence);
  }
}
