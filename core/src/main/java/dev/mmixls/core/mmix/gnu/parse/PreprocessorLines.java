package dev.mmixls.core.mmix.gnu.parse;

import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Diagnostic;
import dev.mmixls.core.syntax.Characters;
import dev.mmixls.core.text.Span;
import dev.mmixls.core.text.Text;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds the lines of a {@code .S} file that are meant for the C preprocessor. To the assembler they
 * are comments, and a comment may well start with "if" or "define", so the rest must fit too.
 */
public final class PreprocessorLines {
  private static final Pattern LINE = Pattern.compile("\\s*+(#(\\s*+)([a-z_]++))\\s*+(.*)");
  private static final Pattern FILE_NAME =
      Pattern.compile("<[^<>]++>|\"[^\"]++\"|[A-Z_][A-Z_\\d]++");
  private static final Pattern NAME = Pattern.compile("[A-Za-z_]\\w*+");

  /** A name that is no word of prose: it has no small letter, or has `_`, or takes parameters. */
  private static final Pattern MACRO =
      Pattern.compile("[A-Z][A-Z\\d]*+(?:\\s.*)?|[A-Za-z\\d]*+_.*|\\w++\\(.*");

  /** No condition has two operands side by side. */
  private static final Pattern PROSE = Pattern.compile("\\b(?!defined\\b)\\w++\\s++[\\w$]|\\$");

  private static final Pattern SAFE_IN_SHELL = Pattern.compile("[\\w./:+-]++");

  private final ParsedSource source;
  private final List<Span> found = new ArrayList<>();

  /** For each open condition, its lines that are comments unless an {@code #endif} comes. */
  private final Deque<List<Span>> conditions = new ArrayDeque<>();

  private PreprocessorLines(ParsedSource source) {
    this.source = source;
  }

  /** A warning for each. */
  public static List<Diagnostic> in(ParsedSource source) {
    String file = source.source.file();

    PreprocessorLines lines = new PreprocessorLines(source);
    Text text = source.source.text();
    for (int line = text.nextLineWith('#', 0);
        line < text.lineCount();
        line = text.nextLineWith('#', line + 1)) {
      lines.read(line);
    }
    // Not `a.s`, which on some systems is the same file as `a.S`.
    String output = file.substring(0, file.length() - 2) + ".cpp.s";
    String message =
        "The C preprocessor is not run, so this line is a comment and has no effect. Run `cpp"
            + " -undef -x assembler-with-cpp "
            + shellWord(file)
            + " -o "
            + shellWord(output)
            + "` and use the file that it writes.";
    return lines.found.stream()
        .sorted(Comparator.comparingInt(Span::line))
        .map(span -> new Diagnostic(Code.PREPROCESSOR_LINE, span, message))
        .toList();
  }

  private static String shellWord(String file) {
    return SAFE_IN_SHELL.matcher(file).matches() ? file : "'" + file.replace("'", "'\\''") + "'";
  }

  private void read(int number) {
    Matcher line = LINE.matcher(source.codeOn(number));
    if (!line.matches()) {
      return;
    }
    Span span = new Span(source.source.file(), number, line.start(1), line.end(1));
    boolean isTight = line.group(2).isEmpty();
    String rest = line.group(4).split("/[*/]", 2)[0].strip();
    String keyword = line.group(3);
    if (!fits(keyword, rest, isTight)) {
      return;
    }
    switch (keyword) {
      case "if", "ifdef", "ifndef" -> {
        conditions.push(new ArrayList<>());
        addToCondition(span, isTight);
      }
      case "elif", "elifdef", "elifndef", "else" ->
          addToCondition(span, isTight && !conditions.isEmpty());
      case "endif" -> {
        addToCondition(span, isTight);
        if (!conditions.isEmpty()) {
          found.addAll(conditions.pop());
        }
      }
      default -> found.add(span);
    }
  }

  private void addToCondition(Span span, boolean isSure) {
    if (isSure) {
      found.add(span);
    } else if (!conditions.isEmpty()) {
      conditions.getFirst().add(span);
    }
  }

  /** {@code isTight} says that no blank follows the {@code #}, as one usually does in a comment. */
  private static boolean fits(String keyword, String rest, boolean isTight) {
    return switch (keyword) {
      case "if", "elif" -> !rest.isEmpty() && !PROSE.matcher(rest).find();
      case "ifdef", "ifndef", "elifdef", "elifndef", "undef" -> NAME.matcher(rest).matches();
      case "else" -> rest.isEmpty();
      case "endif" -> isTight || rest.isEmpty();
      case "include", "include_next" -> FILE_NAME.matcher(rest).matches();
      case "define" -> isTight ? NAME.matcher(rest).lookingAt() : MACRO.matcher(rest).matches();
      case "line" -> isTight && Characters.isDigit(Characters.at(rest, 0));
      case "error", "warning", "pragma" -> isTight && !rest.startsWith(":");
      default -> false;
    };
  }
}
