package dev.mmixls.core.text;

/** Replaces a span with text, in which {@code \n} stands for the file's own line ending. */
public record Edit(Span span, String text) {
  public static Edit insert(String file, int line, int column, String text) {
    return new Edit(new Span(file, line, column, column), text);
  }
}
