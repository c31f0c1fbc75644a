package dev.mmixls.core.workspace.costreport;

import dev.mmixls.core.cost.Cost;
import dev.mmixls.core.text.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that a cost report shows, as plain data. What only a run can tell is null without one.
 *
 * @param countsMems whether costs are oops and mems, and not units of time
 * @param tests the names of those that can be measured
 * @param plots one for each variable of the measured test's {@code for} steps
 */
public record CostReport(
    boolean countsMems,
    List<String> tests,
    List<Notice> notices,
    List<Routine> routines,
    List<Plot> plots) {

  /** A sentence for the reader, and the line that it is about. */
  public record Notice(String text, boolean isProblem, @Nullable Span span) {
    static Notice remark(String text) {
      return new Notice(text, false, null);
    }

    static Notice problem(String text, @Nullable Span span) {
      return new Notice(text, true, span);
    }
  }

  /** A frequency. It has no value either if the formulas do not hold for the run. */
  public record Count(String formula, @Nullable Long value) {}

  /** {@code formula} gives its own cost. */
  public record Routine(
      String name,
      Span span,
      String formula,
      @Nullable Measured measured,
      List<Notice> notices,
      List<Unknown> unknowns,
      List<Line> lines,
      List<Call> calls,
      Graph graph) {}

  /** What the simulator counted for a routine. */
  public record Measured(long calls, Cost own, Cost total) {}

  public record Unknown(Span span, Count count, String meaning) {}

  public record Line(Span span, Count count, String text) {}

  public record Call(Span span, Count count, String callee, boolean isTail) {}

  /** A routine's basic blocks; {@code entry} and the edges give them by their indices. */
  public record Graph(List<Block> blocks, List<Edge> edges, int entry, Count entries) {}

  /** Instructions that always run together, each as it is written. */
  public record Block(Span span, List<Instruction> instructions) {}

  /** {@code line} counts from zero. */
  public record Instruction(int line, String text) {}

  /**
   * A way from one block to another.
   *
   * @param to negative for a way out of the routine
   * @param exit a word for such a way out; else empty
   * @param span the instruction that it leaves
   */
  public record Edge(int from, int to, String exit, boolean isTaken, Count count, Span span) {}

  /**
   * Cost against a variable.
   *
   * @param stride only the values that are multiples of this are kept
   * @param averagedOver the other loops' variables
   */
  public record Plot(
      String variable, Span span, long stride, List<String> averagedOver, List<Series> series) {}

  /** What one call or run in the test costs. */
  public record Series(String name, List<Point> points) {}

  public record Point(long value, double time, double mems) {}
}
