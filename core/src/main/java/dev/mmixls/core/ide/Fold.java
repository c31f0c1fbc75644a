package dev.mmixls.core.ide;

import static java.util.Objects.requireNonNull;

import dev.mmixls.core.ide.query.TestLines;
import dev.mmixls.core.model.Analysis;
import dev.mmixls.core.model.Operation;
import dev.mmixls.core.model.Statement;
import dev.mmixls.core.model.Symbol;
import dev.mmixls.core.text.Span;
import dev.mmixls.core.text.Text;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;

/**
 * Lines that can be folded: a scope, a routine, a macro, a condition, a test, or a block of
 * comments. Folds nest; none cross.
 */
public record Fold(int firstLine, int lastLine, boolean isComment) {
  public static List<Fold> in(Analysis analysis, String file) {
    BitSet code = new BitSet();
    List<Fold> folds = blocks(analysis.statementsIn(file), code);
    addEntries(Outline.of(analysis, file), folds);
    CallGraph graph = CallGraph.of(analysis);
    for (Symbol routine : graph.routines()) {
      Span end = graph.endOf(routine);
      if (end.file().equals(file)) {
        folds.add(new Fold(requireNonNull(routine.definition()).line(), end.line(), false));
      }
    }
    TestLines tests = TestLines.of(analysis);
    Text text = analysis.textOf(file);
    for (int line = 0; line < text.lineCount(); line++) {
      int first = line;
      while (line < text.lineCount()
          && !code.get(line)
          && !text.line(line).isBlank()
          && tests.testOn(file, line) == null) {
        line++;
      }
      if (line > first) {
        folds.add(new Fold(first, line - 1, true));
      }
    }
    return nested(folds);
  }

  private static void addEntries(List<Outline> entries, List<Fold> folds) {
    for (Outline entry : entries) {
      if (entry.end().line() > entry.start().line()) {
        folds.add(new Fold(entry.start().line(), entry.end().line(), false));
        addEntries(entry.children(), folds);
      }
    }
  }

  /** Also marks the lines that have statements in {@code code}. */
  private static List<Fold> blocks(List<Statement> statements, BitSet code) {
    List<Fold> blocks = new ArrayList<>();
    Deque<Integer> open = new ArrayDeque<>();
    for (Statement statement : statements) {
      int line = statement.span().line();
      code.set(line);
      Operation operation = statement.operation();
      int nesting = operation == null ? 0 : operation.nesting();
      if (nesting > 0) {
        open.push(line);
      } else if (nesting < 0 && !open.isEmpty()) {
        blocks.add(new Fold(open.pop(), line, false));
      }
    }
    return blocks;
  }

  private static List<Fold> nested(List<Fold> folds) {
    List<Fold> kept = new ArrayList<>();
    Deque<Fold> open = new ArrayDeque<>();
    for (Fold fold :
        folds.stream()
            .filter(each -> each.lastLine > each.firstLine)
            .sorted(
                Comparator.comparingInt(Fold::firstLine).thenComparingInt(each -> -each.lastLine))
            .toList()) {
      while (!open.isEmpty() && open.getFirst().lastLine < fold.firstLine) {
        open.pop();
      }
      if (open.isEmpty()
          || (fold.lastLine <= open.getFirst().lastLine
              && fold.firstLine > open.getFirst().firstLine)) {
        open.push(fold);
        kept.add(fold);
      }
    }
    return kept;
  }
}
