package dev.mmixls.core.ide;

import dev.mmixls.core.heap.HeapGuard;
import dev.mmixls.core.model.Analysis;
import dev.mmixls.core.model.Fields;
import dev.mmixls.core.text.Edit;
import dev.mmixls.core.text.Span;
import dev.mmixls.core.text.Text;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lines up label, opcode, operands and comment. It changes only the blanks between them. */
public final class Formatter {
  /** With tabs or with spaces; fields start at multiples of the tab width either way. */
  public record Style(boolean tabs, int tabWidth) {}

  // A longer field sticks out, and does not push every other line to the right.
  private static final int WIDEST_LABEL = 15;
  private static final int WIDEST_OPERANDS = 23;
  private static final int LEAST_WIDTH = 8;

  private final Analysis analysis;
  private final String file;
  private final Text text;
  private final Style style;
  private final int opcodeColumn;
  private final int operandColumn;
  private final int commentColumn;

  /** Without a style, the one that most of the file's lines have is kept. */
  public Formatter(Analysis analysis, String file, @Nullable Style wanted) {
    this.analysis = analysis;
    this.file = file;
    text = analysis.textOf(file);
    long tabbed =
        lines()
            .filter(
                fields ->
                    text.line(fields.span().line())
                            .charAt(fields.span().start() + fields.label().length())
                        == '\t')
            .count();
    List<Integer> fixed = analysis.fixedColumns();
    if (!fixed.isEmpty()) {
      style = new Style(false, 1);
    } else if (wanted != null) {
      style = new Style(wanted.tabs(), Math.max(1, Math.min(wanted.tabWidth(), 16)));
    } else {
      style = new Style(2 * tabbed >= lines().count(), LEAST_WIDTH);
    }
    opcodeColumn =
        !fixed.isEmpty()
            ? fixed.get(0)
            : stop(widest(lines().map(Fields::label), WIDEST_LABEL) + 1);
    operandColumn = !fixed.isEmpty() ? fixed.get(1) : opcodeColumn + stop(LEAST_WIDTH);
    commentColumn =
        operandColumn
            + stop(
                widest(
                        lines().filter(fields -> !fields.comment().isEmpty()).map(Fields::operands),
                        WIDEST_OPERANDS)
                    + (style.tabs() ? 1 : 2));
  }

  /** These are made anew each time, since they take several times the room of the text. */
  private Stream<Fields> lines() {
    return IntStream.range(0, text.lineCount())
        .mapToObj(line -> analysis.fieldsOn(file, line))
        .filter(Objects::nonNull);
  }

  private static int widest(Stream<String> fields, int limit) {
    return fields.mapToInt(String::length).filter(length -> length <= limit).max().orElse(0);
  }

  private int stop(int width) {
    return (Math.max(width, LEAST_WIDTH) + style.tabWidth() - 1)
        / style.tabWidth()
        * style.tabWidth();
  }

  public List<Edit> edits(int firstLine, int lastLine) {
    List<Edit> edits = new ArrayList<>();
    for (Iterator<Fields> lines = lines().iterator(); lines.hasNext(); ) {
      HeapGuard.check();
      Fields fields = lines.next();
      Span span = fields.span();
      String old = text.line(span.line()).substring(span.start(), span.end());
      String aligned =
          span.line() >= firstLine && span.line() <= lastLine ? aligned(fields, old) : old;
      if (!aligned.equals(old)) {
        edits.add(new Edit(span, aligned));
      }
    }
    return edits.isEmpty() || analysis.survives(file, edits) ? edits : List.of();
  }

  /** Padding must not move code past, or back from, the column where an assembler stops reading. */
  private String aligned(Fields fields, String old) {
    Row row = code(fields, operandColumn);
    if (!fits(row.text.toString(), fields) && analysis.fixedColumns().isEmpty()) {
      row = code(fields, 0);
    }
    return fits(row.text.toString(), fields) && fits(withoutComment(old, fields), fields)
        ? row.add(fields.comment(), commentColumn, 2).text.toString()
        : old;
  }

  private Row code(Fields fields, int operandsAt) {
    return new Row()
        .add(fields.label(), 0, 0)
        .add(fields.opcode(), opcodeColumn, 1)
        .add(fields.operands(), operandsAt, 1);
  }

  private boolean fits(String code, Fields fields) {
    return text.encoding().assembledBytes(code).length <= fields.widestCode();
  }

  private static String withoutComment(String line, Fields fields) {
    int end = fields.label().length();
    for (String field : List.of(fields.opcode(), fields.operands())) {
      end = line.indexOf(field, end) + field.length();
    }
    return line.substring(0, end);
  }

  private final class Row {
    final StringBuilder text = new StringBuilder();
    int column;

    Row add(String field, int at, int leastSpaces) {
      if (!field.isEmpty()) {
        int target = Math.max(at, column + (style.tabs() ? Math.min(1, leastSpaces) : leastSpaces));
        while (column < target) {
          text.append(style.tabs() ? '\t' : ' ');
          column += style.tabs() ? style.tabWidth() - column % style.tabWidth() : 1;
        }
        text.append(field);
        column += field.length();
      }
      return this;
    }
  }
}
