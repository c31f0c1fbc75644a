package dev.mmixls.core.workspace.costreport;

import dev.mmixls.core.cost.CostText;
import dev.mmixls.core.cost.FlowEdge;
import dev.mmixls.core.cost.Formula;
import dev.mmixls.core.cost.Measurement;
import dev.mmixls.core.cost.RoutineCost;
import dev.mmixls.core.cost.RoutineGraph;
import dev.mmixls.core.model.Analysis;
import dev.mmixls.core.text.Span;
import dev.mmixls.core.workspace.costreport.CostReport.Block;
import dev.mmixls.core.workspace.costreport.CostReport.Count;
import dev.mmixls.core.workspace.costreport.CostReport.Edge;
import dev.mmixls.core.workspace.costreport.CostReport.Instruction;
import dev.mmixls.core.workspace.costreport.CostReport.Notice;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One routine's part of a report. */
record RoutineReporter(Analysis analysis, RoutineCost routine, @Nullable Measurement measured) {
  CostReport.Routine report(CostText units) {
    return new CostReport.Routine(
        routine.name(),
        routine.span(),
        units.of(routine),
        measured == null
            ? null
            : new CostReport.Measured(measured.values().get(0), measured.own(), measured.total()),
        notices(),
        unknowns(),
        routine.lines().stream()
            .map(each -> new CostReport.Line(each.span(), count(each.count()), lineOf(each.span())))
            .toList(),
        routine.calls().stream()
            .map(
                each ->
                    new CostReport.Call(
                        each.span(), count(each.count()), each.callee(), each.isTail()))
            .toList(),
        graph());
  }

  private Count count(Formula formula) {
    return new Count(
        formula.text(),
        measured == null || measured.violation() != null
            ? null
            : formula.valueAt(measured.values()));
  }

  /** An unknown is counted directly, and so has a value even where the formulas do not hold. */
  private Count countOfUnknown(int index) {
    return new Count(Formula.nameOf(index), measured == null ? null : measured.values().get(index));
  }

  private String lineOf(Span span) {
    return analysis.textOf(span.file()).line(span.line()).stripTrailing();
  }

  private List<Notice> notices() {
    List<Notice> notices = new ArrayList<>();
    for (RoutineCost.Caveat caveat : routine.caveats()) {
      notices.add(
          Notice.problem(
              routine.name() + " cannot be analysed in full: " + caveat.message() + ".",
              caveat.span()));
    }
    if (measured != null && measured.violation() != null) {
      notices.add(
          Notice.problem(
              "The formulas of %s do not hold for this run: %s. Its costs are still the simulator's."
                  .formatted(routine.name(), measured.violation()),
              null));
    }
    return notices;
  }

  private List<CostReport.Unknown> unknowns() {
    List<CostReport.Unknown> unknowns = new ArrayList<>();
    for (RoutineCost.Unknown each : routine.unknowns()) {
      unknowns.add(
          new CostReport.Unknown(each.span(), countOfUnknown(unknowns.size()), each.meaning()));
    }
    return unknowns;
  }

  private CostReport.Graph graph() {
    RoutineGraph graph = routine.graph();
    BasicBlocks blocks = new BasicBlocks(graph);
    List<Edge> edges = new ArrayList<>();
    for (int index = 0; index < graph.arcs().size(); index++) {
      RoutineGraph.Arc arc = graph.arcs().get(index);
      boolean leaves = arc.to() == RoutineGraph.EXIT;
      if (leaves || blocks.isLeader(arc.to())) {
        edges.add(
            new Edge(
                blocks.blockOf(arc.from()),
                leaves ? RoutineGraph.EXIT : blocks.blockOf(arc.to()),
                leaves ? exitOf(arc.edge()) : "",
                arc.edge().way() == FlowEdge.Way.TAKEN,
                count(routine.frequencies().ofArc(index)),
                spanOf(arc.from())));
      }
    }
    return new CostReport.Graph(
        blocks.blocks().stream().map(this::blockOf).toList(),
        edges,
        blocks.blockOf(graph.entry()),
        countOfUnknown(0));
  }

  private static String exitOf(FlowEdge edge) {
    return switch (edge.end()) {
      case CONTINUES -> "another routine";
      case RETURNS -> "return";
      case HALTS -> "halt";
      case ESCAPES -> "unknown place";
      case INTERRUPTED -> "end of run";
    };
  }

  private Span spanOf(int node) {
    return routine.graph().nodes().get(node).statement().writtenSpan();
  }

  private Block blockOf(List<Integer> nodes) {
    return new Block(
        spanOf(nodes.get(0)),
        nodes.stream().map(this::spanOf).distinct().map(this::instructionAt).toList());
  }

  private Instruction instructionAt(Span span) {
    String line = lineOf(span);
    String written =
        line.substring(Math.min(span.start(), line.length()), Math.min(span.end(), line.length()));
    return new Instruction(span.line(), written.strip().replaceAll("\\s+", " "));
  }
}
