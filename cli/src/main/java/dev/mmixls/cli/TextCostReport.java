package dev.mmixls.cli;

import dev.mmixls.core.cost.Cost;
import dev.mmixls.core.cost.CostRecorder;
import dev.mmixls.core.cost.CostText;
import dev.mmixls.core.cost.Formula;
import dev.mmixls.core.cost.Measurement;
import dev.mmixls.core.cost.ProgramCost;
import dev.mmixls.core.cost.RoutineCost;
import java.io.PrintStream;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Routines' costs for a reader: the source with Knuth's frequency column, then the totals. */
record TextCostReport(ProgramCost program, @Nullable CostRecorder recorder, PrintStream out) {
  private static final int WIDEST_COLUMN = 32;
  private static final int TAB = 8;

  void print(List<RoutineCost> routines) {
    if (routines.isEmpty()) {
      line("There are no instructions that can run.");
    }
    for (int i = 0; i < routines.size(); i++) {
      if (i > 0) {
        line("");
      }
      printRoutine(routines.get(i));
    }
  }

  private void printRoutine(RoutineCost routine) {
    Measurement measured = recorder == null ? null : recorder.measurementOf(routine);
    List<Long> values = measured == null || measured.violation() != null ? null : measured.values();
    line(routine.name() + " (" + routine.span().file() + ":" + (routine.span().line() + 1) + ")");
    printLines(routine, values);
    List<RoutineCost.Unknown> unknowns = routine.unknowns();
    for (int i = 0; i < unknowns.size(); i++) {
      String value = measured == null ? "" : " = " + measured.values().get(i);
      line("  " + unknowns.get(i).name() + value + ": times " + unknowns.get(i).meaning());
    }
    line("  Cost: " + units().of(routine));
    for (RoutineCost.Call call : routine.calls()) {
      line("  " + call.text() + ": " + count(call.count(), values));
    }
    for (RoutineCost.Caveat caveat : routine.caveats()) {
      line("  " + caveat.text());
    }
    if (measured != null) {
      line("  Measured: own " + cost(measured.own()) + ", total " + cost(measured.total()));
      if (values == null) {
        line("  The formulas do not hold for this run: " + measured.violation() + ".");
      }
    }
  }

  private void printLines(RoutineCost routine, @Nullable List<Long> values) {
    List<RoutineCost.Line> lines = routine.lines();
    int width =
        Math.min(
            WIDEST_COLUMN,
            lines.stream().mapToInt(each -> count(each.count(), values).length()).max().orElse(1));
    String file = routine.span().file();
    for (RoutineCost.Line each : lines) {
      if (!each.span().file().equals(file)) {
        file = each.span().file();
        line("  In " + file + ":");
      }
      String count = count(each.count(), values);
      line(
          String.format(
              Locale.ROOT,
              "%6d  %s%s  %s",
              each.span().line() + 1,
              count,
              " ".repeat(Math.max(0, width - count.length())),
              withoutTabs(program.analysis().textOf(file).line(each.span().line()))));
    }
  }

  private static String withoutTabs(String text) {
    StringBuilder spaced = new StringBuilder();
    text.chars()
        .forEach(
            each ->
                spaced.append(
                    each == '\t'
                        ? " ".repeat(TAB - spaced.length() % TAB)
                        : String.valueOf((char) each)));
    return spaced.toString().stripTrailing();
  }

  private static String count(Formula formula, @Nullable List<Long> values) {
    return formula.text() + (values == null ? "" : " = " + formula.valueAt(values));
  }

  String cost(Cost cost) {
    return units().of(cost);
  }

  private CostText units() {
    return new CostText(program.model().countsMems());
  }

  private void line(String text) {
    out.print(Terminal.printable(text) + "\n");
  }
}
