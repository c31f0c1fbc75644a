package dev.mmixls.core.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An immutable text, held as lines. LF, CRLF and CR end a line, and the last line has no ending. An
 * edit shares the lines it does not touch, so two versions compare quickly.
 */
public final class Text {
  public static final char BYTE_ORDER_MARK = '\ufeff';

  /**
   * What follows this many lines is not split, since short lines take many times their size in
   * memory.
   */
  public static final int MOST_LINES = 1_000_000;

  private final String[] lines;
  private final String[] endings;
  private final Encoding encoding;

  /** Kept once a text is edited, since it is then searched again and again. */
  private final @Nullable LineMarks marks;

  /**
   * Stands for these very lines, and says how many at each end are those of the text that they were
   * made from. It holds neither text.
   */
  private record Version(Object identity, @Nullable Object parent, int head, int tail) {
    boolean comesFrom(Version other) {
      return other.identity.equals(parent);
    }
  }

  private final Version version;

  private Text(String[] lines, String[] endings, Encoding encoding) {
    this(lines, endings, encoding, null, new Version(new Object(), null, 0, 0));
  }

  private Text(
      String[] lines,
      String[] endings,
      Encoding encoding,
      @Nullable LineMarks marks,
      Version version) {
    this.version = version;
    this.marks = marks;
    this.lines = lines;
    this.endings = endings;
    this.encoding = encoding;
  }

  public static Text of(String content) {
    List<String> lines = new ArrayList<>();
    List<String> endings = new ArrayList<>();
    int start = 0;
    for (int i = 0; i < content.length() && lines.size() < MOST_LINES; i++) {
      char character = content.charAt(i);
      if (isEnding(character)) {
        String ending = endingAt(content, i);
        lines.add(content.substring(start, i));
        endings.add(ending);
        start = i + ending.length();
        i = start - 1;
      }
    }
    lines.add(content.substring(start));
    endings.add("");
    return new Text(lines.toArray(new String[0]), endings.toArray(new String[0]), Encoding.UTF_8);
  }

  /** Reads the bytes of a file in the encoding they show, less a byte-order mark. */
  public static Text decode(byte[] bytes) {
    Encoding encoding = Encoding.detect(bytes);
    String content = encoding.decode(bytes);
    return of(content.substring(markOf(content, encoding).length())).withEncoding(encoding);
  }

  public Text withEncoding(Encoding newEncoding) {
    return new Text(lines, endings, newEncoding, marks, version);
  }

  public Encoding encoding() {
    return encoding;
  }

  public int lineCount() {
    return lines.length;
  }

  /** Without the empty line that follows a last line end. */
  public int writtenLineCount() {
    return lines.length - (lines[lines.length - 1].isEmpty() ? 1 : 0);
  }

  /** A line without its ending. */
  public String line(int index) {
    return lines[index];
  }

  /** The first line from {@code from} on that has a character; {@link #lineCount} if none has. */
  public int nextLineWith(char character, int from) {
    if (marks != null && LineMarks.covers(character)) {
      return marks.nextLineWith(character, from);
    }
    int line = from;
    while (line < lines.length && lines[line].indexOf(character) < 0) {
      line++;
    }
    return line;
  }

  /** The first line with more than some characters; {@link #lineCount} if none has. */
  public int firstLineLongerThan(int length) {
    int line = marks != null && marks.longest <= length ? lines.length : 0;
    while (line < lines.length && lines[line].length() <= length) {
      line++;
    }
    return line;
  }

  /** The number of characters in all lines, without their endings. */
  public long characterCount() {
    if (marks != null) {
      return marks.characters;
    }
    long count = 0;
    for (String line : lines) {
      count += line.length();
    }
    return count;
  }

  /** The nearest position that exists. */
  public Position clamp(Position position) {
    if (position.line() >= lines.length) {
      return new Position(lines.length - 1, lines[lines.length - 1].length());
    }
    int line = Math.max(position.line(), 0);
    return new Position(line, Math.max(0, Math.min(position.column(), lines[line].length())));
  }

  public Text replace(Position from, Position to, String replacement) {
    if (lines.length > MOST_LINES || replacement.length() > MOST_LINES / 2) {
      String whole = toString();
      int one = offsetIn(whole, from);
      int other = offsetIn(whole, to);
      return of(whole.substring(0, Math.min(one, other))
              + replacement
              + whole.substring(Math.max(one, other)))
          .withEncoding(encoding);
    }
    Position start = clamp(from);
    Position end = clamp(to);
    if (end.line() < start.line()
        || (end.line() == start.line() && end.column() < start.column())) {
      return replace(end, start, replacement);
    }
    int first = start.line();
    String before = lines[first].substring(0, start.column());
    if (first > 0 && endings[first - 1].equals("\r")) {
      // A line feed that lands after a lone carriage return joins it.
      first--;
      before = lines[first] + "\r" + before;
    }
    int last = end.line();
    Text middle = of(before + replacement + lines[last].substring(end.column()) + endings[last]);
    int count = middle.lineCount() - (endings[last].isEmpty() ? 0 : 1);
    return new Text(
        splice(lines, first, last, middle.lines, count),
        splice(endings, first, last, middle.endings, count),
        encoding,
        (marks == null ? LineMarks.of(lines) : marks)
            .splice(lines, first, last, middle.lines, count),
        new Version(new Object(), version.identity(), first, lines.length - last - 1));
  }

  private static int offsetIn(String whole, Position position) {
    int offset = 0;
    for (int line = 0; line < position.line() && offset < whole.length(); offset++) {
      line += isEnding(whole.charAt(offset)) && !whole.startsWith("\r\n", offset) ? 1 : 0;
    }
    for (int column = 0;
        column < position.column() && offset < whole.length() && !isEnding(whole.charAt(offset));
        column++) {
      offset++;
    }
    return offset;
  }

  private static String endingAt(String content, int index) {
    if (content.charAt(index) == '\n') {
      return "\n";
    }
    return content.startsWith("\r\n", index) ? "\r\n" : "\r";
  }

  private static boolean isEnding(char character) {
    return character == '\n' || character == '\r';
  }

  /** The ending that new lines get. */
  public String lineEnding() {
    return endings[0].isEmpty() ? "\n" : endings[0];
  }

  /** Makes edits that do not overlap and are all for this text, in one pass. */
  public Text apply(List<Edit> edits) {
    String[] edited = lines.clone();
    List<Edit> ordered =
        edits.stream().sorted(Comparator.comparingInt(edit -> edit.span().start())).toList();
    for (int i = ordered.size() - 1; i >= 0; i--) {
      Span span = ordered.get(i).span();
      String line = edited[span.line()];
      edited[span.line()] =
          line.substring(0, span.start())
              + ordered.get(i).text().replace("\n", lineEnding())
              + line.substring(span.end());
    }
    return of(new Text(edited, endings, encoding).toString()).withEncoding(encoding);
  }

  /** The bytes of this text saved like a file it was read from, with the same byte-order mark. */
  public byte[] encodeLike(byte[] original) {
    return encoding.encode(markOf(encoding.decode(original), encoding) + this);
  }

  private static String markOf(String content, Encoding encoding) {
    String mark = encoding == Encoding.WINDOWS_1252 ? "ï»¿" : String.valueOf(BYTE_ORDER_MARK);
    return content.startsWith(mark) ? mark : "";
  }

  private static String[] splice(String[] whole, int first, int last, String[] part, int count) {
    int after = whole.length - last - 1;
    String[] result = Arrays.copyOf(whole, first + count + after);
    System.arraycopy(part, 0, result, first, count);
    System.arraycopy(whole, last + 1, result, first + count, after);
    return result;
  }

  /** How many lines at the start are the same in both texts. */
  public int commonHead(Text other) {
    int limit = Math.min(lines.length, other.lines.length);
    int count = version.comesFrom(other.version) ? version.head() : 0;
    while (count < limit && lines[count].equals(other.lines[count])) {
      count++;
    }
    return count;
  }

  /** How many lines at the end are the same in both texts, not counting the first {@code head}. */
  public int commonTail(Text other, int head) {
    int limit = Math.min(lines.length, other.lines.length) - head;
    int count = version.comesFrom(other.version) ? Math.max(0, Math.min(limit, version.tail())) : 0;
    while (count < limit
        && lines[lines.length - 1 - count].equals(other.lines[other.lines.length - 1 - count])) {
      count++;
    }
    return count;
  }

  @Override
  public String toString() {
    StringBuilder content = new StringBuilder();
    for (int i = 0; i < lines.length; i++) {
      content.append(lines[i]).append(endings[i]);
    }
    return content.toString();
  }
}
