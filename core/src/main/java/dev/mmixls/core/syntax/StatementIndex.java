package dev.mmixls.core.syntax;

import dev.mmixls.core.model.Occurrence;
import dev.mmixls.core.model.Statement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The statements of an analysis: all, those assembled, and those written on each line. */
final class StatementIndex {
  final List<? extends SplicedStatement> all;
  final List<Statement> assembled;

  /** In the order of their lines. */
  private final Map<String, List<SplicedStatement>> byFile = new HashMap<>();

  StatementIndex(List<? extends SplicedStatement> all) {
    this.all = all;
    List<Statement> awake = new ArrayList<>(all.size());
    List<SplicedStatement> copies = new ArrayList<>();
    for (SplicedStatement statement : all) {
      if (!statement.isDormant()) {
        awake.add(statement);
      }
      if (statement.origin.standing() == SplicedStatement.Standing.COPY) {
        copies.add(statement);
      } else {
        byFile.computeIfAbsent(statement.text.file(), file -> new ArrayList<>()).add(statement);
      }
    }
    assembled = Collections.unmodifiableList(awake);
    byFile
        .values()
        .forEach(
            statements ->
                statements.sort(
                    (one, other) -> Integer.compare(one.text.line(), other.text.line())));
    copies.forEach(copy -> copy.ownOccurrences().forEach(this::handBack));
  }

  /** Gives an occurrence in a copy to the statement in which it is written. */
  private void handBack(Occurrence occurrence) {
    for (SplicedStatement host : on(occurrence.span().file(), occurrence.span().line())) {
      if (host.span().encloses(occurrence.span())) {
        host.inherit(occurrence);
      }
    }
  }

  List<SplicedStatement> on(String file, int line) {
    List<SplicedStatement> statements = byFile.getOrDefault(file, List.of());
    return statements.subList(
        Sorted.countWhile(statements, each -> each.text.line() < line),
        Sorted.countWhile(statements, each -> each.text.line() <= line));
  }
}
