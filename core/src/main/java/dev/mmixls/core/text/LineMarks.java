package dev.mmixls.core.text;

import java.util.Arrays;

/**
 * For each line of a text, which characters from the blank to {@code ?} it has. A search for a rare
 * mark can then pass over a long text at every keystroke without reading its lines; and so can the
 * check of its size.
 */
final class LineMarks {
  private static final char FIRST = ' ';

  private final int[] marks;

  /** In all lines, without their endings. */
  final long characters;

  /** No line is longer. */
  final int longest;

  private LineMarks(int[] marks, long characters, int longest) {
    this.marks = marks;
    this.characters = characters;
    this.longest = longest;
  }

  static LineMarks of(String[] lines) {
    return new LineMarks(new int[0], 0, 0).splice(lines, 0, -1, lines, lines.length);
  }

  /** The marks once the lines {@code first} to {@code last} have become {@code count} new ones. */
  LineMarks splice(String[] oldLines, int first, int last, String[] newLines, int count) {
    int after = marks.length - last - 1;
    int[] spliced = Arrays.copyOf(marks, first + count + after);
    long newCharacters = characters;
    int newLongest = longest;
    for (int line = first; line <= last; line++) {
      newCharacters -= oldLines[line].length();
    }
    for (int line = 0; line < count; line++) {
      spliced[first + line] = marksOf(newLines[line]);
      newCharacters += newLines[line].length();
      newLongest = Math.max(newLongest, newLines[line].length());
    }
    System.arraycopy(marks, last + 1, spliced, first + count, after);
    return new LineMarks(spliced, newCharacters, newLongest);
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
