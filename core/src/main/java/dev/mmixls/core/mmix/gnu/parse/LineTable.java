package dev.mmixls.core.mmix.gnu.parse;

import dev.mmixls.core.heap.HeapGuard;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The syntax and the plan of each line of a file. An edit parses only the lines that are new. */
final class LineTable {

  /** A file with more different lines than this gains too little from sharing them. */
  private static final int MOST_SHARED = 1 << 16;

  private final CodeLines code;
  private final GnuNotation notation;

  /** Null for a line of one statement whose syntax has been dropped to save memory. */
  private final @Nullable ParsedLine[] parsed;

  private final @Nullable StatementPlan[] plans;

  /** {@code earlier} is the table of the version that {@code code} was compared with. */
  LineTable(
      CodeLines code,
      GnuNotation notation,
      Planner planner,
      MemoryForecast forecast,
      @Nullable LineTable earlier) {
    this.code = code;
    this.notation = notation;
    parsed = new ParsedLine[code.count()];
    plans = new StatementPlan[code.count()];
    int end = code.count() - code.tail;
    Map<String, Integer> moved = Map.of();
    if (earlier != null) {
      int earlierEnd = earlier.code.count() - code.tail;
      copy(earlier, 0, 0, code.head);
      copy(earlier, earlierEnd, end, code.tail);
      moved = earlier.linesByCode(code.head, earlierEnd);
    }

    Map<String, Integer> seen = new HashMap<>();
    for (int line = code.head; line < end; line++) {
      HeapGuard.check();
      String text = code.on(line);
      Integer same = seen.get(text);
      if (same != null) {
        copy(this, same, line, 1);
      } else if (earlier != null && moved.containsKey(text)) {
        copy(earlier, moved.get(text), line, 1);
      } else {
        parse(line, planner, forecast);
        if (seen.size() < MOST_SHARED) {
          seen.put(text, line);
        }
      }
      // A faulty line whose syntax is dropped counts as cheap: the analysis may stop before it.
      forecast.use(text, statementCountOn(line), plans[line] != null || parsed[line] == null);
    }
  }

  private void parse(int line, Planner planner, MemoryForecast forecast) {
    ParsedLine syntax = LineParser.parse(code.on(line), notation);
    StatementFields only = syntax.clauses().size() == 1 ? syntax.clauses().get(0) : null;
    StatementPlan plan = only == null ? null : planner.plan(code.on(line), only);
    if (plan != null) {
      forecast.keep(plan);
    }
    plans[line] = plan;
    boolean isSpare = plan != null || (only != null && only.syntax().isBroken());
    parsed[line] = forecast.keep(syntax, isSpare) ? syntax : null;
  }

  private void copy(LineTable from, int start, int to, int count) {
    System.arraycopy(from.parsed, start, parsed, to, count);
    System.arraycopy(from.plans, start, plans, to, count);
  }

  /** Between two places that change at once, as in a renaming, most lines stay the same. */
  private Map<String, Integer> linesByCode(int start, int end) {
    Map<String, Integer> lines = new HashMap<>();
    for (int line = start; line < end && lines.size() < MOST_SHARED; line++) {
      lines.put(code.on(line), line);
    }
    return lines;
  }

  int count() {
    return parsed.length;
  }

  ParsedLine syntaxOn(int line) {
    ParsedLine kept = parsed[line];
    return kept != null ? kept : LineParser.parse(code.on(line), notation);
  }

  /** Only a line of one statement has a plan. */
  @Nullable StatementPlan planOn(int line) {
    return plans[line];
  }

  int statementCountOn(int line) {
    ParsedLine syntax = parsed[line];
    return plans[line] != null || syntax == null ? 1 : syntax.clauses().size();
  }
}
