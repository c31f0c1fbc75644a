package dev.mmixls.core.model;

import dev.mmixls.core.lists.Lists;
import dev.mmixls.core.text.Edit;
import dev.mmixls.core.text.Span;
import dev.mmixls.core.text.Text;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Everything known about one version of a program. Immutable, and safe to share between threads.
 */
public interface Analysis {
  Language language();

  Program program();

  /** In source order. */
  List<Diagnostic> diagnostics();

  /** What the assembler accepts in silence, but the way it is written suggests a mistake. */
  List<Diagnostic> lints();

  /** For one of its diagnostics or lints; the best first. */
  List<Fix> fixesFor(Diagnostic diagnostic);

  /** In the order they are assembled, with those that macros and repetitions make. */
  List<Statement> statements();

  /** As they are written, whether they are assembled once, often or never. */
  List<Statement> statementsOn(String file, int line);

  /** The symbols that the program defines, local labels included, in source order. */
  List<Symbol> symbols();

  /** The predefined symbols. */
  List<Symbol> builtIns();

  /** The label at which the program's own code starts; null in a fragment. */
  @Nullable Symbol entryPoint();

  default Conventions conventions() {
    return Conventions.NONE;
  }

  /** The labelled data, in source order. */
  List<DataArea> dataAreas();

  /**
   * Whether the program uses a place as a floating-point number. For a register, the answer holds
   * just before the instruction at {@code next}.
   */
  default boolean holdsFloat(Place place, long next) {
    return false;
  }

  /** In source order. */
  List<Occurrence> occurrencesOf(Symbol symbol);

  /** The place that a span stands for, when the source says it was generated from another file. */
  Span original(Span span);

  /**
   * The comment lines directly above a line and the comment on it, without their marks. Test lines
   * are left out.
   */
  default List<String> commentsAt(String file, int line) {
    Text text = textOf(file);
    String testLine = "\\s*+[%*]>.*";
    int first = line;
    int testLines = 0;
    while (first > 0
        && line - first - testLines < 12
        && !text.line(first - 1).isBlank()
        && statementsOn(file, first - 1).isEmpty()) {
      first--;
      testLines += text.line(first).matches(testLine) ? 1 : 0;
    }
    return IntStream.rangeClosed(first, line)
        .mapToObj(each -> commentOn(file, each))
        .map(comment -> text.line(comment.line()).substring(comment.start(), comment.end()))
        .filter(comment -> !comment.matches(testLine))
        .filter(comment -> !comment.matches("#\\s*+\\d*+\\s*+\".*"))
        .map(comment -> comment.replaceAll("^\\s*+[%/*#;!]*+|\\*/$", "").strip())
        .filter(comment -> !comment.isEmpty())
        .toList();
  }

  /**
   * The program in its machine's object format. Meaningful only without errors.
   *
   * @param timestamp the creation time to record, in seconds since 1970
   */
  byte[] objectFile(long timestamp);

  /** The source beside what it assembles to, in the source's own bytes. */
  byte[] listing(long timestamp);

  /** Writes the {@link #listing}, which may be too large to hold in memory. */
  default void writeListing(long timestamp, OutputStream out) throws IOException {
    out.write(listing(timestamp));
  }

  /** The comment on a line, with its mark; an empty span at the end if it has none. */
  Span commentOn(String file, int line);

  /** Null for a line that is best left as it is. */
  @Nullable Fields fieldsOn(String file, int line);

  /** The columns, from zero, at which opcode and operands are to start; empty if they are free. */
  default List<Integer> fixedColumns() {
    return List.of();
  }

  /** Whether the program stays the same after edits that only move fields or add a comment. */
  default boolean survives(String file, List<Edit> moves) {
    return true;
  }

  default Text textOf(String file) {
    return program().textOf(file);
  }

  default List<Statement> statementsIn(String file) {
    return IntStream.range(0, textOf(file).lineCount())
        .boxed()
        .flatMap(line -> statementsOn(file, line).stream())
        .toList();
  }

  default boolean hasErrors() {
    return Lists.anyMatch(diagnostics(), Diagnostic::isError);
  }
}
