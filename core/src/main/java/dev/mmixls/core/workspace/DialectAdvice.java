package dev.mmixls.core.workspace;

import dev.mmixls.core.ide.Findings;
import dev.mmixls.core.ide.Grades;
import dev.mmixls.core.mmix.gnu.Gnu;
import dev.mmixls.core.mmix.mmixal.Mmixal;
import dev.mmixls.core.model.Analysis;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Diagnostic;
import dev.mmixls.core.model.Fix;
import dev.mmixls.core.syntax.Characters;
import dev.mmixls.core.text.Edit;
import dev.mmixls.core.text.Span;
import dev.mmixls.core.text.Text;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Notices a file that is read as MMIXAL but written for GNU as, whose directives mmixal takes for
 * comments.
 */
public final class DialectAdvice {
  private DialectAdvice() {}

  /** At most one note for each file. */
  public static List<Diagnostic> on(Analysis analysis) {
    return analysis.program().files().stream()
        .flatMap(file -> Stream.ofNullable(noteOn(analysis, file)))
        .toList();
  }

  private static @Nullable Diagnostic noteOn(Analysis analysis, String file) {
    Text text = analysis.textOf(file);
    if (analysis.language() != Mmixal.LANGUAGE) {
      return null;
    }
    for (int line = text.nextLineWith('.', 0);
        line < text.lineCount();
        line = text.nextLineWith('.', line + 1)) {
      Span directive =
          isUnread(analysis, file, line) ? Gnu.directiveOn(file, line, text.line(line)) : null;
      if (directive != null) {
        return new Diagnostic(
            Code.OTHER_DIALECT,
            directive,
            "This is a directive of GNU as, which MMIXAL does not have. To switch the file to the"
                + " `gnu` dialect, start it with `% "
                + Dialects.MARK
                + " gnu` or name it `.s`.");
      }
    }
    return null;
  }

  private static boolean isUnread(Analysis analysis, String file, int line) {
    Span comment = analysis.commentOn(file, line);
    return analysis.textOf(file).line(line).startsWith(".", comment.start());
  }

  /** Adds the note to a file's diagnostics. */
  static List<Diagnostic> amend(
      List<Diagnostic> shown, Analysis analysis, String file, Grades grades) {
    Diagnostic note = grades.off().contains(Code.OTHER_DIALECT) ? null : noteOn(analysis, file);
    if (note == null || Findings.isSilenced(note, analysis)) {
      return shown;
    }
    Diagnostic graded =
        note.withSeverity(grades.severities().getOrDefault(note.code(), note.severity()));
    return Stream.concat(shown.stream(), Stream.of(graded))
        .sorted(Diagnostic.inOrderOf(List.of()))
        .toList();
  }

  static Fix switchOf(Diagnostic note, Text text) {
    return new Fix(
        "Read this file as GNU as",
        Edit.insert(
            note.span().file(),
            0,
            Characters.firstColumn(text.line(0)),
            "% " + Dialects.MARK + " gnu\n"));
  }
}
