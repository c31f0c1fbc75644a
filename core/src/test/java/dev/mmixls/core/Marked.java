package dev.mmixls.core;

import dev.mmixls.core.ide.Cursor;
import dev.mmixls.core.ide.Findings;
import dev.mmixls.core.ide.Grades;
import dev.mmixls.core.ide.QuickFixes;
import dev.mmixls.core.ide.Tooltip;
import dev.mmixls.core.mmix.lint.MmixLinter;
import dev.mmixls.core.mmix.mmixal.Mmixal;
import dev.mmixls.core.model.Analysis;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Diagnostic;
import dev.mmixls.core.model.Language;
import dev.mmixls.core.model.Program;
import dev.mmixls.core.model.Severity;
import dev.mmixls.core.text.Position;
import dev.mmixls.core.text.Source;
import dev.mmixls.core.text.Span;
import dev.mmixls.core.text.Text;
import java.util.ArrayList;
import java.util.List;

/** Source text with «ranges» and a ‸cursor marked in it, as a test shows the user's screen. */
public record Marked(Language language, String text, List<Span> spans, Position caret) {
  public static final String FILE = "test.mms";

  public static Marked of(String marked) {
    return in(Mmixal.LANGUAGE, marked);
  }

  public static Marked in(Language language, String marked) {
    StringBuilder text = new StringBuilder();
    List<Span> spans = new ArrayList<>();
    Position caret = null;
    int line = 0;
    int lineStart = 0;
    int start = 0;
    for (int i = 0; i < marked.length(); i++) {
      int column = text.length() - lineStart;
      switch (marked.charAt(i)) {
        case '«' -> start = column;
        case '»' -> spans.add(new Span(FILE, line, start, column));
        case '‸' -> caret = new Position(line, column);
        case '\n' -> {
          lineStart = text.append('\n').length();
          line++;
        }
        default -> text.append(marked.charAt(i));
      }
    }
    return new Marked(language, text.toString(), spans, caret);
  }

  public Analysis analysis() {
    return language.analyse(Program.of(new Source(FILE, Text.of(text))), null);
  }

  /** What an editor shows, less hints and the note on a missing Main. */
  public List<Diagnostic> findings() {
    return Findings.in(FILE, analysis(), new MmixLinter(), Grades.USUAL).stream()
        .filter(each -> each.severity() != Severity.HINT && each.code() != Code.MISSING_MAIN)
        .toList();
  }

  public Cursor cursor() {
    return new Cursor(analysis(), FILE, caret);
  }

  /** The text after the first fix for its first finding. */
  public String mended() {
    return Text.of(text)
        .apply(QuickFixes.mending(findings().get(0), analysis(), new MmixLinter()).get(0).edits())
        .toString();
  }

  public String hover() {
    return Tooltip.at(cursor()).text().plain();
  }
}
