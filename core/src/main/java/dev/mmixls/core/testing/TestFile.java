package dev.mmixls.core.testing;

import dev.mmixls.core.expression.ExpressionRules;
import dev.mmixls.core.expression.ParsedExpression;
import dev.mmixls.core.model.Analysis;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Diagnostic;
import dev.mmixls.core.model.Language;
import dev.mmixls.core.model.Limits;
import dev.mmixls.core.syntax.Characters;
import dev.mmixls.core.text.Span;
import dev.mmixls.core.text.Text;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The tests in the comments of one file. */
public final class TestFile {
  private final Analysis analysis;
  private final List<TestCase> tests = new ArrayList<>();
  private final List<Span> lines = new ArrayList<>();
  private final List<Span> strays = new ArrayList<>();
  private final List<Span> afterCode = new ArrayList<>();

  private TestFile(Analysis analysis) {
    this.analysis = analysis;
  }

  public static TestFile of(Analysis analysis, String file) {
    TestFile parsed = new TestFile(analysis);
    if (analysis.program().files().contains(file)) {
      parsed.findLines(file);
    }
    if (!parsed.lines.isEmpty()) {
      parsed.parse(analysis.textOf(file));
    }
    return parsed;
  }

  /** The column after the mark of a test's line; -1 for any other, such as a rule of arrows. */
  public static int bodyStart(Language language, String line) {
    int start = Characters.skipBlanks(line, 0);
    int arrow = start + language.commentMark().length();
    boolean isMarked =
        line.startsWith(language.commentMark(), start) && Characters.at(line, arrow) == '>';
    return isMarked && Characters.at(line, arrow + 1) != '>' ? arrow + 1 : -1;
  }

  private void findLines(String file) {
    Text text = analysis.textOf(file);
    // This runs on every keystroke, so most lines must be passed over unread.
    for (int i = text.nextLineWith('>', 0);
        i < text.lineCount();
        i = text.nextLineWith('>', i + 1)) {
      String line = text.line(i);
      if (line.length() > Limits.LINE_LENGTH) {
        continue;
      }
      if (bodyStart(analysis.language(), line) >= 0) {
        lines.add(new Span(file, i, Characters.skipBlanks(line, 0), line.length()));
        continue;
      }
      Span misplaced = StepsAfterCode.on(analysis, file, i);
      if (misplaced != null) {
        afterCode.add(misplaced);
      }
    }
  }

  private void parse(Text text) {
    Language language = analysis.language();
    ExpressionRules rules = ParsedExpression.rulesOf(language);
    Set<String> words = TestWords.values(language).keySet();
    Set<String> names = new HashSet<>();
    List<TestBuilder> builders = new ArrayList<>();
    for (Span whole : lines) {
      String line = text.line(whole.line());
      int start = Characters.skipBlanks(line, bodyStart(language, line));
      if (line.substring(start).isBlank() || line.startsWith(language.commentMark(), start)) {
        continue;
      }
      StepParser step =
          new StepParser(
              rules,
              text.encoding(),
              line,
              whole.withColumns(start, line.stripTrailing().length()));
      if (step.keyword().equals("test")) {
        builders.add(begin(step, names, words));
      } else if (builders.isEmpty()) {
        strays.add(step.span());
      } else {
        builders.get(builders.size() - 1).add(step);
      }
    }
    if (!builders.isEmpty()) {
      // Steps that belong to no test must not be passed over in silence.
      strays.forEach(stray -> builders.get(0).report(stray, strayMessage()));
      strays.clear();
      for (Span step : afterCode) {
        builders.stream()
            .filter(builder -> builder.startsBefore(step))
            .reduce(builders.get(0), (earlier, later) -> later)
            .report(step, StepsAfterCode.MESSAGE);
      }
      afterCode.clear();
    }
    builders.forEach(builder -> tests.add(builder.build()));
  }

  private static TestBuilder begin(StepParser head, Set<String> names, Set<String> words) {
    String name = head.afterKeyword();
    TestBuilder test = new TestBuilder(name.isEmpty() ? "test" : name, head.span(), words);
    if (name.isEmpty()) {
      test.report(head.span(), "A name must follow `test`.");
    } else if (!names.add(name)) {
      test.report(head.span(), "An earlier test has this name. Give each its own.");
    }
    return test;
  }

  private String strayMessage() {
    String mark = analysis.language().commentMark();
    return "This step belongs to no test. Put `"
        + mark
        + "> test NAME` above it or, for a plain comment, a blank before the `>`.";
  }

  public List<TestCase> tests() {
    return Collections.unmodifiableList(tests);
  }

  public @Nullable TestCase named(String name) {
    return tests.stream().filter(test -> test.name().equals(name)).findFirst().orElse(null);
  }

  /** Each line of a test, from its mark to its end. */
  public List<Span> lines() {
    return Collections.unmodifiableList(lines);
  }

  /** The names in the steps that could be parsed, in source order. */
  public List<SymbolUse> uses() {
    if (tests.isEmpty()) {
      return List.of();
    }
    TestSymbols symbols = TestSymbols.of(analysis);
    return tests.stream().flatMap(test -> symbols.usesIn(test).stream()).toList();
  }

  /** All of them are warnings. */
  public List<Diagnostic> mistakes() {
    List<Diagnostic> all = new ArrayList<>();
    strays.forEach(stray -> all.add(new Diagnostic(Code.BAD_TEST, stray, strayMessage())));
    afterCode.forEach(step -> all.add(new Diagnostic(Code.BAD_TEST, step, StepsAfterCode.MESSAGE)));
    tests.forEach(test -> all.addAll(test.mistakes()));
    // After an error, a symbol may just not have been recognised.
    if (!tests.isEmpty() && !analysis.hasErrors()) {
      all.addAll(new NameMistakes(TestSymbols.of(analysis)).inEditedFile(analysis, tests));
    }
    return all;
  }
}
