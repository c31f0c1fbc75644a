package dev.mmixls.core.ide;

import dev.mmixls.core.ide.query.LatestResult;
import dev.mmixls.core.ide.query.TestLines;
import dev.mmixls.core.model.Analysis;
import dev.mmixls.core.model.Language;
import dev.mmixls.core.model.Occurrence;
import dev.mmixls.core.model.Statement;
import dev.mmixls.core.model.Symbol;
import dev.mmixls.core.shortcuts.Headings;
import dev.mmixls.core.text.Position;
import dev.mmixls.core.text.Span;
import java.util.ArrayList;
import java.util.List;

/**
 * An entry of a file's outline: a symbol, a test, or a scope with its contents. {@code selection}
 * lies between {@code start} and {@code end}.
 */
public record Outline(
    String name,
    String detail,
    Symbol.Kind kind,
    Span selection,
    Position start,
    Position end,
    List<Outline> children) {

  private static final LatestResult<List<Outline>> LATEST = new LatestResult<>();

  public static List<Outline> of(Analysis analysis, String file) {
    return LATEST.of(analysis, file, () -> build(analysis, file));
  }

  static List<Outline> build(Analysis analysis, String file) {
    List<Outline> tests =
        TestLines.of(analysis).testsIn(file).stream()
            .map(
                test ->
                    new Outline(
                        "test " + test.name(),
                        "",
                        Symbol.Kind.CODE_LABEL,
                        test.span(),
                        test.span().first(),
                        new Position(
                            test.lastLine(), analysis.textOf(file).line(test.lastLine()).length()),
                        List.of()))
            .toList();
    return withTests(new Builder(analysis, file).level(""), tests);
  }

  /** Puts each test in its place by line, and inside a scope that goes on after it. */
  private static List<Outline> withTests(List<Outline> entries, List<Outline> tests) {
    List<Outline> merged = new ArrayList<>();
    int next = 0;
    for (Outline entry : entries) {
      while (next < tests.size() && tests.get(next).start.line() < entry.start.line()) {
        merged.add(tests.get(next++));
      }
      int first = next;
      while (next < tests.size() && tests.get(next).end.line() < entry.end.line()) {
        next++;
      }
      merged.add(
          first == next
              ? entry
              : new Outline(
                  entry.name,
                  entry.detail,
                  entry.kind,
                  entry.selection,
                  entry.start,
                  entry.end,
                  withTests(entry.children, tests.subList(first, next))));
    }
    merged.addAll(tests.subList(next, tests.size()));
    return List.copyOf(merged);
  }

  private static final class Builder {
    private static final int MOST_NESTING = 50;

    private final List<Statement> statements;
    private final SymbolDescriber describer;
    private final Language language;
    private int next;
    private int depth;

    Builder(Analysis analysis, String file) {
      language = analysis.language();
      statements = analysis.statementsIn(file);
      describer = new SymbolDescriber(analysis, file);
    }

    /** Reads on until a scope that does not extend {@code scope}. */
    List<Outline> level(String scope) {
      List<Outline> entries = new ArrayList<>();
      while (next < statements.size()) {
        Statement statement = statements.get(next);
        List<Occurrence> occurrences = Headings.of(statement);
        Occurrence first = occurrences.isEmpty() ? null : occurrences.get(0);
        Symbol symbol = first == null ? null : first.symbol();
        boolean opens = symbol != null && symbol.kind() == Symbol.Kind.SCOPE;
        if (symbol != null
            && opens
            && !scope.isEmpty()
            && (!symbol.name().startsWith(scope)
                || symbol.name().equals(scope)
                || depth == MOST_NESTING)) {
          break;
        }
        next++;
        if (first == null || symbol == null || !(opens || first.defines())) {
          continue;
        }
        String name = Symbol.spelling(symbol.name(), scope.isEmpty() ? ":" : scope);
        if (opens && !symbol.name().equals(":")) {
          depth++;
          List<Outline> children = level(symbol.name());
          depth--;
          entries.add(
              new Outline(
                  name,
                  "",
                  symbol.kind(),
                  first.span(),
                  statement.span().first(),
                  statements.get(next - 1).span().last(),
                  children));
        } else if (first.defines() && !language.isAnonymous(symbol)) {
          entries.add(
              new Outline(
                  name,
                  describer.brief(symbol.value()),
                  symbol.kind(),
                  first.span(),
                  statement.span().first(),
                  statement.span().last(),
                  List.of()));
        }
      }
      return List.copyOf(entries);
    }
  }
}
