package dev.mmixls.core.mmix.mmixal.parse;

import dev.mmixls.core.heap.HeapGuard;
import dev.mmixls.core.text.Source;
import dev.mmixls.core.text.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The parsed lines of one source. */
public final class ParsedSource {
  /** The value of {@link #firstChange} when no code changed or moved. */
  public static final int UNCHANGED = Integer.MAX_VALUE;

  /** More new characters than this are parsed compactly, which saves room and costs time. */
  private static final int LARGE_TEXT = 4 << 20;

  private final Source source;
  private final ParsedLine[] lines;
  private final int firstChange;
  private final int keptTailStart;
  private final int growth;

  /** The lines that have lints or a line directive, in order. */
  private final int[] unusualLines;

  private ParsedSource(
      Source source, ParsedLine[] lines, int firstChange, int tail, int growth, int[] unusual) {
    this.source = source;
    this.lines = lines;
    this.firstChange = firstChange;
    this.keptTailStart = firstChange == UNCHANGED ? lines.length : lines.length - tail;
    this.growth = growth;
    this.unusualLines = unusual;
  }

  /** Parses the lines that an earlier version does not have. */
  public static ParsedSource parse(Source source, @Nullable ParsedSource earlier) {
    Text text = source.text();
    ParsedLine[] lines = new ParsedLine[text.lineCount()];
    boolean related = earlier != null && earlier.source.text().encoding() == text.encoding();
    ParsedLine[] old = earlier != null && related ? earlier.lines : new ParsedLine[0];
    int head = earlier != null && related ? text.commonHead(earlier.source.text()) : 0;
    int tail = earlier != null && related ? text.commonTail(earlier.source.text(), head) : 0;
    System.arraycopy(old, 0, lines, 0, head);
    System.arraycopy(old, old.length - tail, lines, lines.length - tail, tail);
    boolean sameCode = old.length == lines.length;
    Map<String, ParsedLine> between = new HashMap<>();
    for (int i = head; i < old.length - tail; i++) {
      between.put(old[i].text(), old[i]);
    }
    boolean compact = lengthOf(text, head, lines.length - tail) > LARGE_TEXT;
    List<Integer> unusual = new ArrayList<>();
    for (int i = head; i < lines.length - tail; i++) {
      HeapGuard.check();
      ParsedLine known = between.isEmpty() ? null : between.get(text.line(i));
      lines[i] = known != null ? known : LineParser.parse(text.line(i), text.encoding(), compact);
      sameCode = sameCode && lines[i].hasSameCode(old[i]);
      if (lines[i].directive() != null || !lines[i].lints().isEmpty()) {
        unusual.add(i);
      }
    }
    int growth = lines.length - old.length;
    int[] wereUnusual = earlier != null && related ? earlier.unusualLines : new int[0];
    int[] below = within(wereUnusual, old.length - tail, old.length);
    int[] allUnusual = joined(within(wereUnusual, 0, head), unusual, below, growth);
    return new ParsedSource(source, lines, sameCode ? UNCHANGED : head, tail, growth, allUnusual);
  }

  private static int[] joined(int[] above, List<Integer> between, int[] below, int shiftBelow) {
    int[] all = Arrays.copyOf(above, above.length + between.size() + below.length);
    int count = above.length;
    for (int line : between) {
      all[count++] = line;
    }
    for (int line : below) {
      all[count++] = line + shiftBelow;
    }
    return all;
  }

  private static int[] within(int[] sorted, int first, int end) {
    return Arrays.copyOfRange(sorted, countBelow(sorted, first), countBelow(sorted, end));
  }

  private static int countBelow(int[] sorted, int limit) {
    int found = Arrays.binarySearch(sorted, limit);
    return found >= 0 ? found : -found - 1;
  }

  private static long lengthOf(Text text, int firstLine, int endLine) {
    long length = 0;
    for (int line = firstLine; line < endLine; line++) {
      length += text.line(line).length();
    }
    return length;
  }

  public Source source() {
    return source;
  }

  public String file() {
    return source.file();
  }

  public int lineCount() {
    return lines.length;
  }

  public ParsedLine line(int index) {
    return lines[index];
  }

  /** The first line from which evaluation may differ from that of the earlier version. */
  public int firstChange() {
    return firstChange;
  }

  /** How many lines at the start have the code that they had in the earlier version. */
  public int keptHead() {
    return Math.min(firstChange, lines.length);
  }

  /** The line from which on all are the earlier version's, {@link #growth} lines further down. */
  public int keptTailStart() {
    return keptTailStart;
  }

  public int growth() {
    return growth;
  }

  /** Those in a range that have lints or a line directive. */
  public int[] linesWithMoreThanStatements(int first, int end) {
    return within(unusualLines, first, end);
  }
}
