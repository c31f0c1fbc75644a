package dev.mmixls.core.syntax;

import dev.mmixls.core.text.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A line of source or of a macro expansion, with a map from its columns back to where each
 * character was written.
 */
public final class Spliced {
  /** Arguments that are passed on and on lose their origin, so that its record stays small. */
  private static final int MOST_PIECES = 64;

  /**
   * A run of characters.
   *
   * @param home the columns of the home line that it is, or that it has replaced
   * @param origin where it stands in the source; null if it does not
   */
  private record Piece(int start, int end, Span home, @Nullable Span origin) {
    boolean isAtHome() {
      return home.equals(origin);
    }

    Piece cut(int from, int to, int shift) {
      Span part =
          origin == null
              ? null
              : origin.withColumns(origin.start() + from - start, origin.start() + to - start);
      return new Piece(from + shift, to + shift, part != null && isAtHome() ? part : home, part);
    }
  }

  private final String text;
  private final String file;
  private final int line;

  /** Null for a line as it was written. */
  private final @Nullable List<Piece> pieces;

  private Spliced(String text, String file, int line, @Nullable List<Piece> pieces) {
    this.text = text;
    this.file = file;
    this.line = line;
    this.pieces = pieces;
  }

  /** The text has the columns of that line of the file. */
  public static Spliced of(String file, int line, String text) {
    return new Spliced(text, file, line, null);
  }

  public String text() {
    return text;
  }

  String file() {
    return file;
  }

  int line() {
    return line;
  }

  /** Where some columns lie on the line that this one was made from. */
  public Span home(int start, int end) {
    if (pieces == null) {
      return new Span(file, line, start, end);
    }
    List<Piece> covered = cut(Math.min(start, text.length() - 1), Math.max(end, start + 1), 0);
    return covered.isEmpty()
        ? new Span(file, line, 0, 0)
        : new Span(
            file,
            line,
            covered.get(0).home().start(),
            covered.get(covered.size() - 1).home().end());
  }

  /**
   * Where the user wrote just these characters, in a macro's body or in a call; null if nowhere.
   */
  @Nullable Span verbatim(int start, int end) {
    if (pieces == null) {
      return home(start, end);
    }
    List<Piece> covered = cut(start, end, 0);
    return covered.size() == 1 ? covered.get(0).origin() : null;
  }

  /** Where the arguments that some columns came from were written. */
  List<Span> argumentsIn(int start, int end) {
    return cut(start, end, 0).stream()
        .filter(piece -> !piece.isAtHome())
        .flatMap(piece -> Stream.ofNullable(piece.origin()))
        .toList();
  }

  public Spliced slice(int start, int end) {
    return new Builder(this).keep(start, end).build();
  }

  private List<Piece> cut(int start, int end, int shift) {
    Span whole = new Span(file, line, 0, text.length());
    List<Piece> parts = new ArrayList<>(2);
    for (Piece piece :
        pieces != null ? pieces : List.of(new Piece(0, text.length(), whole, whole))) {
      int from = Math.max(start, piece.start());
      int to = Math.min(end, piece.end());
      if (from < to) {
        parts.add(piece.cut(from, to, shift));
      }
    }
    return parts;
  }

  /** Makes a line from a template, left to right. */
  public static final class Builder {
    private final Spliced template;
    private final StringBuilder text = new StringBuilder();
    private final List<Piece> pieces = new ArrayList<>();

    public Builder(Spliced template) {
      this.template = template;
    }

    public Builder keep(int start, int end) {
      pieces.addAll(template.cut(start, end, text.length() - start));
      text.append(template.text, start, end);
      return this;
    }

    /** Puts an argument in the place of some columns. */
    public Builder replace(int start, int end, Spliced argument) {
      Span home = template.home(start, end);
      for (Piece piece : argument.cut(0, argument.text.length(), text.length())) {
        pieces.add(new Piece(piece.start(), piece.end(), home, piece.origin()));
      }
      text.append(argument.text);
      return this;
    }

    /** Puts text that stands nowhere in the source in the place of some columns. */
    public Builder replace(int start, int end, String made) {
      pieces.add(
          new Piece(text.length(), text.length() + made.length(), template.home(start, end), null));
      text.append(made);
      return this;
    }

    public int length() {
      return text.length();
    }

    public Spliced build() {
      return new Spliced(
          text.toString(),
          template.file,
          template.line,
          pieces.size() <= MOST_PIECES
              ? pieces
              : List.of(
                  new Piece(0, text.length(), template.home(0, template.text.length()), null)));
    }
  }
}
