package dev.mmixls.core.cost;

import dev.mmixls.core.model.Expansion;
import dev.mmixls.core.model.Occurrence;
import dev.mmixls.core.model.Statement;
import dev.mmixls.core.model.Symbol;
import dev.mmixls.core.text.Span;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.LongFunction;
import java.util.function.ToLongFunction;

/** One routine's frequencies and its own cost, which leaves out that of the routines it calls. */
public final class RoutineCost {
  /** What an unknown counts, in words, and the instruction in question. */
  public record Unknown(String name, Span span, FlowEdge.Way way, String meaning) {}

  /** How often a line runs. */
  public record Line(Span span, Formula count) {}

  /** A call; a tail call is a jump, or a fall, into another routine. */
  public record Call(Span span, String callee, boolean isTail, Formula count) {
    /** As in "Calls Print on line 7". */
    public String text() {
      return (isTail ? "Goes on into " : "Calls ") + callee + " on line " + (span.line() + 1);
    }

    private Call withCount(Formula times) {
      return new Call(span, callee, isTail, times);
    }
  }

  /** A clause on something that the formulas leave out. */
  public record Caveat(Span span, String message) {
    public String text() {
      return "Cannot be analysed in full: on line " + (span.line() + 1) + ", " + message + ".";
    }
  }

  private final String name;
  private final RoutineGraph graph;
  private final Frequencies frequencies;
  private final LongFunction<String> names;

  RoutineCost(String name, RoutineGraph graph, LongFunction<String> names) {
    this.name = name;
    this.graph = graph;
    this.frequencies = new Frequencies(graph);
    this.names = names;
  }

  public String name() {
    return name;
  }

  public RoutineGraph graph() {
    return graph;
  }

  public Frequencies frequencies() {
    return frequencies;
  }

  /** The first instruction. */
  public Span span() {
    return spanOf(graph.entry());
  }

  Span spanOf(int node) {
    return graph.nodes().get(node).statement().writtenSpan();
  }

  /** In oops, or in units of time. */
  public Formula time() {
    SortedMap<Integer, Long> sum = sumOverNodes(Cost::time);
    for (int arc = 0; arc < graph.arcs().size(); arc++) {
      frequencies.ofArc(arc).addTo(sum, graph.arcs().get(arc).edge().penalty());
    }
    return new Formula(sum);
  }

  public Formula mems() {
    return new Formula(sumOverNodes(Cost::mems));
  }

  private SortedMap<Integer, Long> sumOverNodes(ToLongFunction<Cost> part) {
    SortedMap<Integer, Long> sum = new TreeMap<>();
    for (int node = 0; node < graph.nodes().size(); node++) {
      frequencies.ofNode(node).addTo(sum, part.applyAsLong(graph.nodes().get(node).cost()));
    }
    return sum;
  }

  public List<Unknown> unknowns() {
    List<Unknown> unknowns = new ArrayList<>();
    unknowns.add(new Unknown(Formula.nameOf(0), span(), FlowEdge.Way.ALWAYS, name + " is entered"));
    for (int index : frequencies.unknownArcs()) {
      RoutineGraph.Arc arc = graph.arcs().get(index);
      unknowns.add(
          new Unknown(
              Formula.nameOf(unknowns.size()),
              spanOf(arc.from()),
              arc.edge().way(),
              meaningOf(arc)));
    }
    return unknowns;
  }

  private String meaningOf(RoutineGraph.Arc arc) {
    String place = "on line " + (spanOf(arc.from()).line() + 1);
    if (arc.edge().way() != FlowEdge.Way.ALWAYS) {
      return "the branch "
          + place
          + (arc.edge().way() == FlowEdge.Way.TAKEN ? " is taken" : " is not taken");
    }
    String onward =
        arc.to() == RoutineGraph.EXIT
            ? "out of the routine"
            : "to line " + (spanOf(arc.to()).line() + 1);
    return "the "
        + (arc.edge().callee() == null
            ? "instruction " + place + " leads "
            : "call " + place + " returns ")
        + onward;
  }

  /**
   * A line has the count of its first instruction in this routine. A line of a macro has the sum
   * over its calls, and a call the count of its first instruction.
   */
  public List<Line> lines() {
    Map<Span, Formula> counts =
        new TreeMap<>(
            Comparator.comparing(Span::file)
                .thenComparingInt(Span::line)
                .thenComparingInt(Span::start));
    Set<Object> counted = Collections.newSetFromMap(new IdentityHashMap<>());
    for (int node = 0; node < graph.nodes().size(); node++) {
      Statement statement = graph.nodes().get(node).statement();
      Formula count = frequencies.ofNode(node);
      if (counted.add(statement)) {
        counts.merge(statement.span(), count, Formula::plus);
      }
      Expansion innermost = statement.expansion();
      for (Expansion call : innermost == null ? List.<Expansion>of() : innermost.chain()) {
        if (counted.add(call)) {
          counts.merge(call.call(), count, Formula::plus);
        }
      }
    }
    Map<Span, Line> lines = new LinkedHashMap<>();
    counts.forEach(
        (span, count) -> lines.putIfAbsent(span.withColumns(0, 0), new Line(span, count)));
    return List.copyOf(lines.values());
  }

  public List<Call> calls() {
    List<Call> calls = new ArrayList<>();
    for (int index = 0; index < graph.arcs().size(); index++) {
      RoutineGraph.Arc arc = graph.arcs().get(index);
      Long callee = arc.edge().callee();
      Formula count = frequencies.ofArc(index);
      if (callee != null) {
        calls.add(
            new Call(
                spanOf(arc.from()),
                callee == FlowEdge.UNKNOWN ? writtenCallee(arc.from()) : names.apply(callee),
                false,
                count));
      }
      if (arc.edge().continues() && arc.to() == RoutineGraph.EXIT) {
        calls.add(new Call(spanOf(arc.from()), names.apply(arc.edge().target()), true, count));
      }
    }
    // A call that can come back to several places has an arc for each.
    Map<Call, Formula> counts = new LinkedHashMap<>();
    calls.forEach(call -> counts.merge(call.withCount(Formula.ZERO), call.count(), Formula::plus));
    return counts.entrySet().stream()
        .map(each -> each.getKey().withCount(each.getValue()))
        .toList();
  }

  /** The name in a call of a routine that is in a library or another file. */
  private String writtenCallee(int node) {
    Statement call = graph.nodes().get(node).statement();
    return call.occurrences().stream()
        .filter(each -> each.span().start() > call.mnemonic().start())
        .map(Occurrence::symbol)
        .filter(
            each -> each.kind() == Symbol.Kind.CODE_LABEL || each.kind() == Symbol.Kind.UNDEFINED)
        .reduce((first, second) -> second)
        .map(each -> Symbol.spelling(each.name(), ":"))
        .orElseGet(() -> names.apply(FlowEdge.UNKNOWN));
  }

  /** Empty if the routine is analysed in full. */
  public List<Caveat> caveats() {
    Set<Caveat> caveats = new LinkedHashSet<>();
    for (RoutineGraph.Arc arc : graph.arcs()) {
      String message = graph.nodes().get(arc.from()).caveat();
      if (arc.edge().end() == FlowEdge.End.INTERRUPTED) {
        message = "this loop has no way out, so the formulas take the run to end here";
      } else if (message.isEmpty() && arc.edge().end() == FlowEdge.End.ESCAPES) {
        message = "control goes on where the source has no instruction, and the formulas stop here";
      }
      if (!message.isEmpty()) {
        caveats.add(new Caveat(spanOf(arc.from()), message));
      }
    }
    return List.copyOf(caveats);
  }
}
