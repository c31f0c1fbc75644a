package dev.mmixls.core.cost;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.LongFunction;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The flow graph of a routine: all that its entry leads to, up to the entries of other routines.
 */
public final class RoutineGraph {
  /** The head of an arc that leaves the routine. */
  public static final int EXIT = -1;

  /** An edge between two of the routine's nodes, which are given by their indices. */
  public record Arc(int from, int to, FlowEdge edge) {}

  private final List<FlowNode> nodes = new ArrayList<>();
  private final Map<Long, Integer> indices = new HashMap<>();
  private final List<Arc> arcs = new ArrayList<>();
  private final int[] firstArcs;
  private final int entry;

  RoutineGraph(LongFunction<@Nullable FlowNode> program, long start, Set<Long> entries) {
    for (long address : new TreeSet<>(reach(program, start, entries::contains))) {
      indices.put(address, nodes.size());
      nodes.add(requireNonNull(program.apply(address)));
    }
    entry = indexOf(start);
    firstArcs = new int[nodes.size()];
    for (int from = 0; from < nodes.size(); from++) {
      firstArcs[from] = arcs.size();
      for (FlowEdge edge : nodes.get(from).edges()) {
        arcs.add(new Arc(from, edge.continues() ? indexOf(edge.target()) : EXIT, edge));
      }
    }
  }

  /** The instructions that one leads to, itself included, without entering calls or barriers. */
  public static Set<Long> reach(
      LongFunction<@Nullable FlowNode> program, long start, LongPredicate isBarrier) {
    Set<Long> found = new HashSet<>(Set.of(start));
    Deque<Long> pending = new ArrayDeque<>(found);
    while (!pending.isEmpty()) {
      for (FlowEdge edge : requireNonNull(program.apply(pending.pop())).edges()) {
        if (edge.continues() && !isBarrier.test(edge.target()) && found.add(edge.target())) {
          pending.push(edge.target());
        }
      }
    }
    return found;
  }

  /** In order of address. */
  public List<FlowNode> nodes() {
    return Collections.unmodifiableList(nodes);
  }

  public List<Arc> arcs() {
    return Collections.unmodifiableList(arcs);
  }

  public int entry() {
    return entry;
  }

  /** {@link #EXIT} for an address outside the routine. */
  int indexOf(long address) {
    return indices.getOrDefault(address, EXIT);
  }

  /** The arcs of a node's edges are numbered in a row from here. */
  int firstArcOf(int node) {
    return firstArcs[node];
  }

  /** Lets a run end at a node. The new arc comes after all others. */
  void addInterruption(int node) {
    arcs.add(new Arc(node, EXIT, FlowEdge.leaving(FlowEdge.End.INTERRUPTED)));
  }
}
