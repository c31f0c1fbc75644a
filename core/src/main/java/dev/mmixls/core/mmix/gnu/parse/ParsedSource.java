package dev.mmixls.core.mmix.gnu.parse;

import dev.mmixls.core.model.Fields;
import dev.mmixls.core.syntax.Characters;
import dev.mmixls.core.syntax.LineCache;
import dev.mmixls.core.syntax.ParsedStatement;
import dev.mmixls.core.text.Source;
import dev.mmixls.core.text.Span;
import dev.mmixls.core.text.Text;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The lines of one file, with its block comments blanked out. */
public final class ParsedSource {
  /** Compiled only for a file that may have a line marker. */
  private static final class Marker {

    static final Pattern LINE = Pattern.compile("#\\s*+(\\d{1,8})\\s++\"([^\"]++)\"[\\s\\d]*+");
  }

  /** GCC puts this comment on its switches of section. */
  private static final String COMPILER_MARK = "! mmixal:= ";

  public final Source source;
  public final HeapAllowance allowance;

  /** The lines that macros and repetitions make. */
  public final LineCache<ParsedLine> cache;

  /** Whether GCC has written it. */
  public final boolean compiled;

  private final CodeLines code;
  private final LineTable lines;

  /** For the line after each line marker, the place that it came from. */
  private final NavigableMap<Integer, Span> origins = new TreeMap<>();

  public ParsedSource(Source source, Planner planner) {
    this(source, planner, HeapAllowance.WHOLE_HEAP, null);
  }

  public ParsedSource(
      Source source, Planner planner, HeapAllowance allowance, @Nullable ParsedSource earlier) {
    this.source = source;
    this.allowance = allowance;
    Text text = source.text();
    ParsedSource kin =
        earlier != null && earlier.source.text().encoding() == text.encoding() ? earlier : null;
    GnuNotation notation = new GnuNotation(text.encoding());
    cache =
        new LineCache<>(line -> LineParser.parse(line, notation), kin == null ? null : kin.cache);
    code = new CodeLines(text, kin == null ? null : kin.code);
    lines =
        new LineTable(
            code, notation, planner, new MemoryForecast(allowance), kin == null ? null : kin.lines);
    compiled = hasCompilerMark(code);
    // GCC's one marker names the C file, whose lines these are not.
    if (!compiled) {
      findMarkers(text);
    }
  }

  private static boolean hasCompilerMark(CodeLines code) {
    for (int line = 0; line < Math.min(8, code.count()); line++) {
      if (code.on(line).contains(COMPILER_MARK)) {
        return true;
      }
    }
    return false;
  }

  private void findMarkers(Text text) {
    for (int line = text.nextLineWith('#', 0);
        line < code.count();
        line = text.nextLineWith('#', line + 1)) {
      Matcher marker =
          code.on(line).startsWith("#") && code.on(line).contains("\"")
              ? Marker.LINE.matcher(code.on(line))
              : null;
      if (marker != null && marker.matches()) {
        origins.put(
            line + 1,
            new Span(marker.group(2), Math.max(0, Integer.parseInt(marker.group(1)) - 1), 0, 0));
      }
    }
  }

  public SourceStatements statements() {
    return new SourceStatements(this, lines);
  }

  /** A line without its block comments. */
  String codeOn(int line) {
    return code.on(line);
  }

  public int lineCount() {
    return code.count();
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
    List<StatementFields> clauses = lines.syntaxOn(line).clauses();
    String written = source.text().line(line);
    int codeEnd =
        clauses.isEmpty()
            ? Characters.firstColumn(written)
            : clauses.get(clauses.size() - 1).syntax().end();
    int start =
        written.startsWith(code.on(line))
            ? lines.syntaxOn(line).commentStart()
            : Characters.skipBlanks(written, codeEnd);
    return new Span(
        source.file(), line, Math.min(start, code.on(line).length()), code.on(line).length());
  }

  /** Null unless the line's meaning is sure not to depend on its blanks. */
  public @Nullable Fields fieldsOn(int line) {
    List<StatementFields> clauses = lines.syntaxOn(line).clauses();
    String text = code.on(line);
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
    int comment = lines.syntaxOn(line).commentStart();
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
