package dev.mmixls.core.mix.mixal.parse;

import dev.mmixls.core.model.Program;
import dev.mmixls.core.syntax.Characters;
import dev.mmixls.core.syntax.Spliced;
import dev.mmixls.core.text.Source;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The fields of a line, as columns. Where the operand ends depends on the operation.
 *
 * @param text the line without what is past its last column
 * @param restStart the first character after the opcode that is not a blank
 * @param hasOperand whether that starts the operand, and not a comment
 */
public record CardFields(
    String text,
    int start,
    int labelEnd,
    int opcodeStart,
    int opcodeEnd,
    int restStart,
    boolean hasOperand) {
  /** Columns as a card has them, counted from zero. */
  public static final int OPCODE_COLUMN = 11;

  public static final int OPERAND_COLUMN = 16;
  public static final int WIDTH = 72;

  /** Null for a comment. {@code strict} applies the columns of a card. */
  public static @Nullable CardFields of(String line, boolean strict) {
    int start = Characters.firstColumn(line);
    String text = strict ? line.substring(0, indexAt(line, start, WIDTH)) : line;
    int first = Characters.skipBlanks(text, start);
    int pastOperand = strict ? indexAt(text, start, OPERAND_COLUMN + 1) : text.length();
    if (first >= pastOperand || (text.charAt(first) == '*' && (first == start || !strict))) {
      return null;
    }
    int labelEnd = Characters.skipToBlank(text, start);
    int opcodeStart = Characters.skipBlanks(text, labelEnd);
    if (strict && opcodeStart >= indexAt(text, start, OPERAND_COLUMN)) {
      return new CardFields(
          text, start, labelEnd, labelEnd, labelEnd, opcodeStart, opcodeStart < pastOperand);
    }
    int opcodeEnd = Characters.skipToBlank(text, opcodeStart);
    int rest = Characters.skipBlanks(text, opcodeEnd);
    // The name of a macro can reach past the column of the operand.
    return new CardFields(
        text,
        start,
        labelEnd,
        opcodeStart,
        opcodeEnd,
        rest,
        rest < text.length() && (rest < pastOperand || rest == opcodeEnd + 1));
  }

  /**
   * The index of the character in a column, with tabs going to multiples of 8; the length if there
   * is none.
   */
  private static int indexAt(String text, int start, int wanted) {
    int index = start;
    for (int column = 0; column < wanted && index < text.length(); index++) {
      column += text.charAt(index) == '\t' ? 8 - column % 8 : 1;
    }
    return index;
  }

  /** Undoes {@link #indexAt}. */
  int columnOf(int index) {
    int column = 0;
    for (int i = start; i < index; i++) {
      column += text.charAt(i) == '\t' ? 8 - column % 8 : 1;
    }
    return column;
  }

  int operandOffset() {
    return columnOf(restStart) - columnOf(opcodeStart);
  }

  public String label() {
    return text.substring(start, labelEnd);
  }

  public String opcode() {
    return text.substring(opcodeStart, opcodeEnd);
  }

  /** The end of an operand that has no blanks. */
  public int plainEnd() {
    return hasOperand ? Characters.skipToBlank(text, restStart) : headEnd();
  }

  /** The end of a list whose parentheses may hold blanks. */
  int listEnd() {
    int end = restStart;
    for (int depth = 0;
        end < text.length() && (depth > 0 || !Characters.isBlank(text.charAt(end)));
        end++) {
      depth = Math.max(0, depth + Identifiers.nestingOf(text.charAt(end)));
    }
    return hasOperand ? Characters.trimmedEnd(text, restStart, end) : headEnd();
  }

  int headEnd() {
    return opcodeEnd > opcodeStart ? opcodeEnd : labelEnd;
  }

  public CardFields withoutOperand() {
    return new CardFields(text, start, labelEnd, opcodeStart, opcodeEnd, restStart, false);
  }

  /** The lines of all sources in order, as one deck. */
  public static List<Spliced> linesOf(Program program) {
    List<Spliced> lines = new ArrayList<>();
    for (Source source : program.sources()) {
      // What follows the last line break is no card, but even an empty file has a line.
      for (int line = 0; line < Math.max(1, source.text().writtenLineCount()); line++) {
        lines.add(
            Spliced.of(source.file(), line, Characters.withoutPadding(source.text().line(line))));
      }
    }
    return lines;
  }
}
