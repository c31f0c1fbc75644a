package dev.mmixls.core.mmix.gnu.parse;

import dev.mmixls.core.syntax.Expr;
import dev.mmixls.core.text.Encoding;
import dev.mmixls.core.text.Source;
import dev.mmixls.core.text.Span;
import dev.mmixls.core.text.Text;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * The name of a file in an {@code .include}.
 *
 * @param span the text between the quotes
 * @param name that text with its escapes undone
 */
public record IncludeName(Span span, String name) {
  /** Also those that a condition skips or a macro holds, but not those in comments. */
  public static List<IncludeName> in(Source source) {
    if (namesIn(source.text()).isEmpty()) {
      return List.of();
    }
    Encoding encoding = source.text().encoding();
    List<IncludeName> names = new ArrayList<>();
    for (SourceStatement line : new ParsedSource(source, Planner.NONE).statements()) {
      if (line.syntax().operation() == Directive.INCLUDE
          && !line.syntax().operands().isEmpty()
          && line.syntax().operands().get(0) instanceof Expr.Quoted quoted) {
        names.add(
            new IncludeName(
                line.text().home(quoted.start() + 1, quoted.end() - 1),
                encoding.fromByteString(quoted.bytes())));
      }
    }
    return names;
  }

  /** What to write between the quotes for a name. */
  public static String escape(String name) {
    StringBuilder escaped = new StringBuilder();
    for (int i = 0; i < name.length(); i++) {
      char character = name.charAt(i);
      if (character < ' ') {
        escaped.append(String.format(Locale.ROOT, "\\%03o", (int) character));
      } else {
        escaped.append(character == '"' || character == '\\' ? "\\" : "").append(character);
      }
    }
    return escaped.toString();
  }

  /** The files that a text may include, found without parsing its other lines. */
  public static List<String> namesIn(Text text) {
    Set<String> names = new LinkedHashSet<>();
    for (int line = text.nextLineWith('"', 0);
        line < text.lineCount();
        line = text.nextLineWith('"', line + 1)) {
      if (text.line(line).toLowerCase(Locale.ROOT).contains(".include")) {
        addNamesOn(text.line(line), text.encoding(), names);
      }
    }
    return List.copyOf(names);
  }

  private static void addNamesOn(String line, Encoding encoding, Set<String> names) {
    String code = line.replaceAll("/\\*.*?\\*/", " ");
    for (StatementFields clause : LineParser.parse(code, new GnuNotation(encoding)).clauses()) {
      for (Expr operand : clause.syntax().operands()) {
        if (clause.syntax().operation() == Directive.INCLUDE
            && operand instanceof Expr.Quoted name) {
          names.add(encoding.fromByteString(name.bytes()));
        }
      }
    }
  }
}
