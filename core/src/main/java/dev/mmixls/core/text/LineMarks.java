package dev.mmixls.core.text;

import java.util.Arrays;

/**
 * For each line of a text, which characters from the blank to {@code ?} it has. A search for a rare
 * mark can then pass over a long text at every keystroke without reading its lines.
 */
final class LineMarks {
  private static final char FIRST = ' ';

  private final int[] marks;

  private LineMarks(int[] marks) {
    this.marks = marks;
  }

  static LineMarks of(String[] lines) {
    int[] marks = new int[lines.length];
    for (int line = 0; line < lines.length; line++) {
      marks[line] = marksOf(lines[line]);
    }
    return new LineMarks(marks);
  }

  /** The marks once the lines {@code first} to {@code last} have become {@code count} new ones. */
  LineMarks splice(int first, int last, String[] newLines, int count) {
    int after = marks.length - last - 1;
    int[] spliced = Arrays.copyOf(marks, first + count + after);
    for (int line = 0; line < count; line++) {
      spliced[first + line] = marksOf(newLines[line]);
    }
    System.arraycopy(marks, last + 1, spliced, first + count, after);
    return new LineMarks(spliced);
  }

  static boolean covers(char character) {
    return character >= FIRST && character < FIRST + Integer.SIZE;
  }

  /** The number of lines if there is none. */
  int nextLineWith(char character, int from) {
    int mark = markOf(character);
    int line = from;
    while (line < marks.length && (marks[line] & mark) == 0) {
      line++;
    }
    return line;
  }

  private static int marksOf(String line) {
    int found = 0;
    for (int column = 0; column < line.length(); column++) {
      found |= markOf(line.charAt(column));
    }
    return found;
  }

  private static int markOf(char character) {
    return covers(character) ? 1 << (character - FIRST) : 0;
  }
}
