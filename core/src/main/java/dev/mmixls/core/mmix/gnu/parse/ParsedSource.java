package dev.mmixls.core.mmix.gnu.parse;

import dev.mmixls.core.heap.HeapGuard;
import dev.mmixls.core.model.Fields;
import dev.mmixls.core.syntax.Characters;
import dev.mmixls.core.syntax.LineCache;
import dev.mmixls.core.syntax.ParsedStatement;
import dev.mmixls.core.syntax.Spliced;
import dev.mmixls.core.text.Source;
import dev.mmixls.core.text.Span;
import dev.mmixls.core.text.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The lines of one file, with its block comments blanked out. */
public final class ParsedSource {
  private static final Pattern MARKER =
      Pattern.compile("#\\s*+(\\d{1,8})\\s++\"([^\"]++)\"[\\s\\d]*+");

  /** GCC puts this comment on its switches of section. */
  private static final String COMPILER_MARK = "! mmixal:= ";

  public final Source source;
  public final LineCache<ParsedLine> cache;

  /** Whether GCC has written it. */
  public final boolean compiled;

  private final String[] code;
  private final ParsedLine[] lines;

  /** For the line after each line marker, the place that it came from. */
  private final NavigableMap<Integer, Span> origins = new TreeMap<>();

  public ParsedSource(Source source, @Nullable ParsedSource earlier) {
    this.source = source;
    Text text = source.text();
    GnuNotation notation = new GnuNotation(text.encoding());
    MemoryForecast forecast = new MemoryForecast(Runtime.getRuntime().maxMemory());
    cache =
        new LineCache<>(
            line -> forecast.keep(LineParser.parse(line, notation)),
            earlier != null && earlier.source.text().encoding() == text.encoding()
                ? earlier.cache
                : null);
    code = withoutBlockComments(text);
    lines = new ParsedLine[code.length];
    compiled = Arrays.stream(code).limit(8).anyMatch(line -> line.contains(COMPILER_MARK));
    if (earlier != null && earlier.source.text().encoding() == text.encoding()) {
      keepUnchangedLines(earlier);
    }
    for (int line = 0; line < code.length; line++) {
      if (lines[line] == null) {
        lines[line] = cache.parse(code[line]);
      }
      forecast.use(lines[line]);
      // GCC's one marker names the C file, whose lines these are not.
      Matcher marker = code[line].startsWith("#") && !compiled ? MARKER.matcher(code[line]) : null;
      if (marker != null && marker.matches()) {
        origins.put(
            line + 1,
            new Span(marker.group(2), Math.max(0, Integer.parseInt(marker.group(1)) - 1), 0, 0));
      }
    }
  }

  /** Takes over the lines before and after an edit, without looking each one up. */
  private void keepUnchangedLines(ParsedSource earlier) {
    int most = Math.min(code.length, earlier.code.length);
    int head = 0;
    while (head < most && code[head].equals(earlier.code[head])) {
      head++;
    }
    int tail = 0;
    while (head + tail < most
        && code[code.length - 1 - tail].equals(earlier.code[earlier.code.length - 1 - tail])) {
      tail++;
    }
    System.arraycopy(earlier.lines, 0, lines, 0, head);
    System.arraycopy(earlier.lines, earlier.lines.length - tail, lines, lines.length - tail, tail);
  }

  private static String[] withoutBlockComments(Text text) {
    String[] code = new String[text.lineCount()];
    boolean inComment = false;
    for (int number = 0; number < code.length; number++) {
      String line = Characters.withoutPadding(text.line(number));
      code[number] = line;
      if (!inComment
          && (!line.contains("/*")
              || "*#".indexOf(Characters.at(line, Characters.skipBlanks(line, 0))) >= 0)) {
        continue;
      }
      char[] kept = line.toCharArray();
      for (int at = 0; at < line.length() && (inComment || "%!".indexOf(line.charAt(at)) < 0); ) {
        if (inComment || line.startsWith("/*", at)) {
          int close = line.indexOf("*/", at + (inComment ? 0 : 2));
          inComment = close < 0;
          Arrays.fill(kept, at, inComment ? line.length() : close + 2, ' ');
          at = inComment ? line.length() : close + 2;
        } else {
          at = Identifiers.skipQuoted(line, at);
        }
      }
      code[number] = new String(kept);
    }
    return code;
  }

  public List<SourceStatement> statements() {
    List<SourceStatement> all = new ArrayList<>(lines.length);
    for (int line = 0; line < lines.length; line++) {
      Spliced text = Spliced.of(source.file(), line, code[line]);
      HeapGuard.check();
      List<StatementFields> clauses = lines[line].clauses();
      for (int i = 0; i < clauses.size(); i++) {
        all.add(new SourceStatement(text, clauses.get(i), this));
      }
    }
    return all;
  }

  /** A line without its block comments. */
  String codeOn(int line) {
    return code[line];
  }

  public int lineCount() {
    return lines.length;
  }

  public Span original(Span span) {
    Map.Entry<Integer, Span> origin = origins.floorEntry(span.line());
    return origin == null
        ? span
        : new Span(
            origin.getValue().file(),
            origin.getValue().line() + span.line() - origin.getKey(),
            span.start(),
            span.end());
  }

  public Span commentOn(int line) {
    List<StatementFields> clauses = lines[line].clauses();
    String written = source.text().line(line);
    int codeEnd =
        clauses.isEmpty()
            ? Characters.firstColumn(written)
            : clauses.get(clauses.size() - 1).syntax().end();
    int start =
        written.startsWith(code[line])
            ? lines[line].commentStart()
            : Characters.skipBlanks(written, codeEnd);
    return new Span(source.file(), line, Math.min(start, code[line].length()), code[line].length());
  }

  /** Null unless the line's meaning is sure not to depend on its blanks. */
  public @Nullable Fields fieldsOn(int line) {
    List<StatementFields> clauses = lines[line].clauses();
    String text = code[line];
    if (clauses.isEmpty() || !source.text().line(line).startsWith(text)) {
      return null;
    }
    StatementFields first = clauses.get(0);
    ParsedStatement syntax = first.syntax();
    int from = Characters.firstColumn(text);
    int head =
        syntax.label() == null ? from : Characters.trimmedEnd(text, from, syntax.opcodeStart());
    boolean plain =
        first.from() == from
            && syntax.opcodeStart() < syntax.opcodeEnd()
            && (syntax.label() == null
                ? syntax.start() == syntax.opcodeStart()
                : syntax.start() == from && head < syntax.opcodeStart())
            && !text.startsWith("=", syntax.opcodeStart())
            && (first.restStart() > syntax.opcodeEnd() || first.restStart() == first.restEnd());
    int comment = lines[line].commentStart();
    return !plain
        ? null
        : new Fields(
            new Span(source.file(), line, from, text.length()),
            text.substring(from, head),
            text.substring(syntax.opcodeStart(), syntax.opcodeEnd()),
            operandsOf(text, Math.min(first.restStart(), comment), comment),
            Characters.trimEnd(text.substring(comment)),
            Integer.MAX_VALUE);
  }

  /** A last blank stays if it is a character constant. */
  private static String operandsOf(String text, int start, int end) {
    int trimmed = Characters.trimmedEnd(text, start, end);
    return text.substring(
        start,
        trimmed < end && (text.startsWith("'", trimmed - 1) || text.startsWith("'\\", trimmed - 2))
            ? trimmed + 1
            : trimmed);
  }
}
