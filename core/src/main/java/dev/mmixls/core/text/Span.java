package dev.mmixls.core.text;

/** The columns from {@code start} up to {@code end} on one line of a file, counted from zero. */
public record Span(String file, int line, int start, int end) {
  /** Whether the character after the position is in this span. */
  public boolean contains(Position position) {
    return position.line() == line && start <= position.column() && position.column() < end;
  }

  public boolean endsAt(Position position) {
    return position.line() == line && position.column() == end;
  }

  public Span withColumns(int newStart, int newEnd) {
    return new Span(file, line, newStart, newEnd);
  }

  public Position first() {
    return new Position(line, start);
  }

  public Position last() {
    return new Position(line, end);
  }

  public boolean encloses(Span other) {
    return other.line == line && start <= other.start && other.end <= end;
  }
}
