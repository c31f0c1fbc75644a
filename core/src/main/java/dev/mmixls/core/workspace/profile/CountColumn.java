package dev.mmixls.core.workspace.profile;

import dev.mmixls.core.ide.Hint;
import dev.mmixls.core.model.Analysis;
import dev.mmixls.core.text.Position;
import dev.mmixls.core.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * Lays counts and frequencies out in a column. It stands after the ends of the lines, so that no
 * text moves when it comes, goes or changes.
 */
public final class CountColumn {
  /** Text that an editor shows at a position. */
  public record Label(Position position, String text) {}

  /** A longer line has its count after its end, and does not push the others out of sight. */
  private static final int LONGEST_ALIGNED = 78;

  private static final int GAP = 2;

  /** The column moves in steps, so it seldom does while the longest line is typed. */
  private static final int STEP = 8;

  // What other kinds of hint may add to a line. A branch has two costs.
  private static final int ROOM_FOR_HINT = 8;
  private static final int ROOM_FOR_COST = 32;

  private final Text text;
  private final int tabSize;
  private final int start;

  /** The place depends on the whole file, and so stays while an editor scrolls. */
  public CountColumn(Analysis analysis, String file, int tabSize, Set<Hint.Kind> others) {
    this.text = analysis.textOf(file);
    this.tabSize = tabSize;
    int widest = 0;
    for (int line = 0; line < text.lineCount(); line++) {
      int width = widthOf(text.line(line));
      if (widest < width && width <= LONGEST_ALIGNED && mayRun(analysis, file, line)) {
        widest = width;
      }
    }
    int room =
        others.stream()
            .mapToInt(kind -> kind == Hint.Kind.COSTS ? ROOM_FOR_COST : ROOM_FOR_HINT)
            .sum();
    start = (widest + GAP + STEP - 1) / STEP * STEP + room;
  }

  private static boolean mayRun(Analysis analysis, String file, int line) {
    return analysis.statementsOn(file, line).stream()
        .anyMatch(
            each ->
                each.instructionAddresses().length > 0
                    || !each.expandsTo().isEmpty()
                    || (each.operation() != null && each.operation().cost() != null));
  }

  /**
   * Counts are flush right, and frequencies follow them flush left.
   *
   * @param counts those of the whole file
   * @param frequencies those of the lines asked for
   * @param others the hints inside those lines, from left to right
   */
  public List<Label> labels(
      int firstLine,
      int lastLine,
      Map<Integer, Long> counts,
      Map<Integer, String> frequencies,
      List<Label> others) {
    int countWidth =
        counts.values().stream().max(Long::compare).map(most -> times(most).length()).orElse(0);
    Map<Integer, List<Label>> inside =
        others.stream().collect(Collectors.groupingBy(each -> each.position().line()));
    NavigableSet<Integer> lines = new TreeSet<>(frequencies.keySet());
    counts.keySet().stream()
        .filter(line -> firstLine <= line && line <= lastLine)
        .forEach(lines::add);
    List<Label> labels = new ArrayList<>();
    for (int line : lines.headSet(text.lineCount(), false)) {
      int width = widthWith(line, inside.getOrDefault(line, List.of()));
      StringBuilder label = new StringBuilder(" ".repeat(Math.max(GAP, start - width)));
      String count = counts.containsKey(line) ? times(counts.get(line)) : "";
      label.append(" ".repeat(countWidth - count.length())).append(count);
      if (frequencies.containsKey(line)) {
        label.append(" ".repeat(countWidth == 0 ? 0 : GAP)).append(frequencies.get(line));
      }
      labels.add(new Label(new Position(line, text.line(line).length()), label.toString()));
    }
    return labels;
  }

  private static String times(long count) {
    return "×" + count;
  }

  private int widthWith(int line, List<Label> hints) {
    StringBuilder shown = new StringBuilder(text.line(line));
    for (int i = hints.size() - 1; i >= 0; i--) {
      shown.insert(hints.get(i).position().column(), hints.get(i).text());
    }
    return widthOf(shown.toString());
  }

  private int widthOf(String line) {
    int width = 0;
    for (int i = 0; i < line.length(); ) {
      int each = line.codePointAt(i);
      width += each == '\t' ? tabSize - width % tabSize : cellsOf(each);
      i += Character.charCount(each);
    }
    return width;
  }

  /** East Asian characters and emoji take two cells of a fixed-width font, and accents none. */
  private static int cellsOf(int character) {
    if (character < 0x300) {
      return 1;
    }
    if (Character.getType(character) == Character.NON_SPACING_MARK
        || Character.getType(character) == Character.FORMAT) {
      return 0;
    }
    boolean isWide =
        (character >= 0x2e80 && character <= 0xd7af)
            || (character >= 0xff01 && character <= 0xff60)
            || (character >= 0x1f300 && character <= 0x3ffff);
    return isWide ? 2 : 1;
  }
}
