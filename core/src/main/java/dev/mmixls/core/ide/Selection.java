package dev.mmixls.core.ide;

import dev.mmixls.core.model.Statement;
import dev.mmixls.core.text.Position;
import dev.mmixls.core.text.Span;
import dev.mmixls.core.text.Text;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** A stretch of text that a selection can grow to. */
public record Selection(Position start, Position end) {
  /** From the smallest to the whole file, each inside the next. */
  public static List<Selection> around(Cursor cursor, List<Fold> folds) {
    Position at = cursor.position();
    Text text = cursor.analysis().textOf(cursor.file());
    List<Span> spans =
        new ArrayList<>(
            List.of(
                cursor.analysis().commentOn(cursor.file(), at.line()),
                new Span(cursor.file(), at.line(), 0, cursor.line().length())));
    for (Statement statement : cursor.statements()) {
      Collections.addAll(spans, statement.span(), statement.mnemonic());
      statement.occurrences().forEach(occurrence -> spans.add(occurrence.span()));
      statement.computations().forEach(computation -> spans.add(computation.whole()));
      statement.operands().forEach(operand -> spans.add(operand.span()));
      statement.operands().stream()
          .findFirst()
          .ifPresent(
              first ->
                  spans.add(
                      first.span().withColumns(first.span().start(), statement.span().end())));
    }
    List<Selection> chain = new ArrayList<>();
    Span inner = new Span(cursor.file(), at.line(), at.column(), at.column());
    for (Span span :
        spans.stream()
            .sorted(Comparator.comparingInt(each -> each.end() - each.start()))
            .toList()) {
      if (span.encloses(inner) && !span.equals(inner)) {
        inner = span;
        chain.add(new Selection(span.first(), span.last()));
      }
    }
    Stream.concat(
            folds.stream()
                .filter(fold -> fold.firstLine() <= at.line() && at.line() <= fold.lastLine())
                .sorted(Comparator.comparingInt(fold -> -fold.firstLine())),
            Stream.of(new Fold(0, text.lineCount() - 1, false)))
        .forEach(
            fold ->
                chain.add(
                    new Selection(
                        new Position(fold.firstLine(), 0),
                        new Position(fold.lastLine(), text.line(fold.lastLine()).length()))));
    return chain.stream().distinct().toList();
  }
}
