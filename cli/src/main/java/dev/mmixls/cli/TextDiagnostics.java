package dev.mmixls.cli;

import static java.util.Objects.requireNonNull;

import dev.mmixls.core.ide.Findings;
import dev.mmixls.core.model.Analysis;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Diagnostic;
import dev.mmixls.core.text.Span;
import dev.mmixls.core.text.Text;
import dev.mmixls.core.workspace.DialectAdvice;
import dev.mmixls.core.workspace.Project;
import dev.mmixls.core.workspace.files.DiagnosticPages;
import java.io.PrintStream;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Prints diagnostics as compilers do: a heading, the line, and a mark under the place. */
final class TextDiagnostics {
  private static final int TAB_WIDTH = 8;
  private static final int NUMBER_WIDTH = 5;
  private static final int CONTEXT = 100;
  private static final String BOLD = "1";
  private static final String NOTE = "1;36";

  private final Map<String, Text> texts = new HashMap<>();
  private final Function<String, @Nullable Text> otherTexts;
  private final @Nullable Analysis analysis;
  private final PrintStream out;
  private final boolean coloured;

  TextDiagnostics(Analysis analysis, Terminal terminal, PrintStream out) {
    this(analysis, file -> null, terminal, out);
  }

  /** An object file has no analysis, and its sources may be missing or changed. */
  TextDiagnostics(
      @Nullable Analysis analysis,
      Function<String, @Nullable Text> otherTexts,
      Terminal terminal,
      PrintStream out) {
    if (analysis != null) {
      analysis.program().everySource().forEach(source -> texts.put(source.file(), source.text()));
    }
    this.otherTexts = otherTexts;
    this.analysis = analysis;
    this.out = out;
    this.coloured = terminal.isColoured(out);
  }

  TextDiagnostics alsoFor(@Nullable Project project) {
    if (project != null) {
      texts.put(project.source().file(), project.source().text());
    }
    return this;
  }

  /** What assembling has to say, the errors or all of it. */
  void printOwn(Predicate<Diagnostic> wanted) {
    Analysis own = requireNonNull(analysis);
    print(
        Findings.shortened(
            own.diagnostics().stream()
                .filter(wanted)
                .sorted(Comparator.comparing(Diagnostic::severity))
                .toList(),
            own.program().files()));
    print(DialectAdvice.on(own));
  }

  void print(List<Diagnostic> diagnostics) {
    for (Diagnostic diagnostic : diagnostics) {
      String colour =
          switch (diagnostic.severity()) {
            case ERROR -> "1;31";
            case WARNING -> "1;33";
            default -> NOTE;
          };
      Span span = diagnostic.span();
      out.println(
          paint(BOLD, place(span) + ":")
              + " "
              + paint(colour, diagnostic.severity().label() + ":")
              + " "
              + Terminal.printable(diagnostic.message())
              + " "
              + linked(diagnostic.code()));
      excerpt(span, colour);
      for (Diagnostic.Related related : diagnostic.related()) {
        out.println(
            "  "
                + paint(NOTE, "see")
                + " "
                + place(related.span())
                + ": "
                + Terminal.printable(related.message()));
        excerpt(related.span(), NOTE);
      }
    }
  }

  /** The code in brackets; on a terminal, as an OSC 8 hyperlink to its page. */
  private String linked(Code code) {
    String text = "[" + code.id() + "]";
    String page = coloured ? DiagnosticPages.uriOf(code) : null;
    return page == null ? text : "\033]8;;" + page + "\033\\" + text + "\033]8;;\033\\";
  }

  private String place(Span inSource) {
    Span span = original(inSource);
    return Terminal.printable(span.file()) + ":" + (span.line() + 1) + ":" + (span.start() + 1);
  }

  private Span original(Span span) {
    return analysis == null ? span : analysis.original(span);
  }

  private void excerpt(Span span, String colour) {
    Text text = texts.computeIfAbsent(span.file(), otherTexts);
    if (text == null || span.line() < 0 || span.line() >= text.lineCount()) {
      return;
    }
    String line = text.line(span.line());
    int from = Math.max(0, span.start() - CONTEXT);
    int to = Math.min(line.length(), span.start() + CONTEXT);
    int indent = width(expandTabs(line.substring(from, span.start())));
    int marked = width(expandTabs(line.substring(from, Math.min(to, span.end())))) - indent;
    String digits = Integer.toString(original(span).line() + 1);
    String number = " ".repeat(Math.max(0, NUMBER_WIDTH - digits.length())) + digits;
    out.println(number + " | " + Terminal.printable(expandTabs(line.substring(from, to))));
    out.println(
        " ".repeat(number.length())
            + " | "
            + " ".repeat(indent)
            + paint(colour, "^" + "~".repeat(Math.max(0, marked - 1))));
  }

  private static int width(String text) {
    return text.codePointCount(0, text.length());
  }

  static String expandTabs(String text) {
    StringBuilder expanded = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) == '\t') {
        expanded.append(" ".repeat(TAB_WIDTH - expanded.length() % TAB_WIDTH));
      } else {
        expanded.append(text.charAt(i));
      }
    }
    return expanded.toString();
  }

  private String paint(String colour, String text) {
    return coloured ? "\033[" + colour + "m" + text + "\033[0m" : text;
  }
}
