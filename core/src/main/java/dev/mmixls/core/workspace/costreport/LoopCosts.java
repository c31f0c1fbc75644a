package dev.mmixls.core.workspace.costreport;

import dev.mmixls.core.cost.Cost;
import dev.mmixls.core.cost.ProgramCost;
import dev.mmixls.core.cost.RoutineCost;
import dev.mmixls.core.expression.Datum;
import dev.mmixls.core.testing.TestCase;
import dev.mmixls.core.testing.TestStep;
import dev.mmixls.core.testing.run.MachineRun;
import dev.mmixls.core.testing.run.TestProgress;
import dev.mmixls.core.workspace.costreport.CostReport.Plot;
import dev.mmixls.core.workspace.costreport.CostReport.Point;
import dev.mmixls.core.workspace.costreport.CostReport.Series;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** What each call and run of a test costs, for each value of its {@code for} variables. */
final class LoopCosts {
  private static final int MOST_POINTS = 1000;

  /** A call as it is written: its step, how many calls of that step precede it, and its callee. */
  private record Site(int step, int ordinal, String callee) {}

  private record Sum(Cost cost, long runs) {
    Sum plus(Sum other) {
      return new Sum(cost.plus(other.cost), runs + other.runs);
    }
  }

  /** The costs against one variable. */
  private static final class Axis {
    final Map<Site, SortedMap<Long, Sum>> sums = new LinkedHashMap<>();
    long stride = 1;

    void add(Site site, long value, Cost cost) {
      if (value % stride != 0) {
        return;
      }
      SortedMap<Long, Sum> points = sums.computeIfAbsent(site, key -> new TreeMap<>());
      points.merge(value, new Sum(cost, 1), Sum::plus);
      if (points.size() > MOST_POINTS) {
        stride *= 2;
        sums.values().forEach(each -> each.keySet().removeIf(kept -> kept % stride != 0));
      }
    }
  }

  private final ProgramCost program;
  private final TestCase test;
  private final Map<TestStep.Loop, Axis> axes = new LinkedHashMap<>();
  private Map<TestStep.Loop, Long> values = Map.of();
  private Site site = new Site(-1, 0, "");
  private Cost before = Cost.ZERO;

  LoopCosts(ProgramCost program, TestCase test) {
    this.program = program;
    this.test = test;
  }

  /** The machine stands at the run's first instruction. */
  void begin(MachineRun run, TestProgress progress) {
    Map<String, Datum> variables = progress.variables();
    Map<TestStep.Loop, Long> now = new LinkedHashMap<>();
    for (TestStep step : test.steps().subList(0, progress.index())) {
      if (step instanceof TestStep.Loop loop
          && variables.get(loop.variable().spelling()) instanceof Datum.Scalar number) {
        now.put(loop, number.bits());
      }
    }
    boolean isSameStep = site.step() == progress.index() && now.equals(values);
    site = new Site(progress.index(), isSameStep ? site.ordinal() + 1 : 0, calleeOf(run));
    values = now;
    before = spentBy(run);
  }

  /** The run that has begun is complete. */
  void end(MachineRun run) {
    Cost cost = spentBy(run).minus(before);
    values.forEach(
        (loop, value) -> axes.computeIfAbsent(loop, key -> new Axis()).add(site, value, cost));
  }

  private Cost spentBy(MachineRun run) {
    return program.model().meterOf(run.machine()).get();
  }

  private String calleeOf(MachineRun run) {
    if (!run.isCall()) {
      return "run";
    }
    RoutineCost routine = program.routineAt(run.machine().nextAddress());
    return routine == null ? "a routine without source" : routine.name();
  }

  /** The innermost loop comes last. */
  List<Plot> plots() {
    List<Plot> plots = new ArrayList<>();
    axes.forEach(
        (loop, axis) ->
            plots.add(
                new Plot(
                    loop.variable().spelling(),
                    loop.span(),
                    axis.stride,
                    axes.keySet().stream()
                        .filter(other -> !other.equals(loop))
                        .map(other -> other.variable().spelling())
                        .toList(),
                    seriesOf(axis))));
    return plots;
  }

  private static List<Series> seriesOf(Axis axis) {
    Map<String, Integer> seen = new HashMap<>();
    List<Series> series = new ArrayList<>();
    axis.sums.forEach(
        (call, sums) -> {
          int number = seen.merge(call.callee(), 1, Integer::sum);
          series.add(
              new Series(
                  number == 1 ? call.callee() : call.callee() + " (call " + number + ")",
                  sums.entrySet().stream()
                      .map(each -> meanOf(each.getKey(), each.getValue()))
                      .toList()));
        });
    return series;
  }

  private static Point meanOf(long value, Sum sum) {
    return new Point(
        value, (double) sum.cost().time() / sum.runs(), (double) sum.cost().mems() / sum.runs());
  }
}
