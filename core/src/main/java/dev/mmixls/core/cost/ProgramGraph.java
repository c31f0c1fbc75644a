package dev.mmixls.core.cost;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.LongPredicate;
import java.util.function.Predicate;

/**
 * The edges between all of a program's instructions, which are numbered in order of address. It
 * answers the questions that need a pass over the whole program.
 */
final class ProgramGraph {
  private final long[] addresses;
  private final FlowNode[] nodes;
  private final int[] inSourceOrder;
  private final Adjacency successors;
  private final Adjacency predecessors;

  /** For each instruction, a linked list of its neighbours in one direction. */
  private static final class Adjacency {
    private static final int END = 0;
    private final int[] first;
    private final int[] next;
    private final int[] neighbour;
    private final int[] pending;
    private int links;

    Adjacency(int nodes, int edges) {
      first = new int[nodes];
      next = new int[edges + 1];
      neighbour = new int[edges + 1];
      pending = new int[nodes];
    }

    void link(int from, int to) {
      neighbour[++links] = to;
      next[links] = first[from];
      first[from] = links;
    }

    boolean leadsOn(int node) {
      return first[node] != END;
    }

    /** Marks all that a node leads to, going on from none that is marked already or is last. */
    void mark(int start, BitSet marked, IntPredicate isLast) {
      if (marked.get(start)) {
        return;
      }
      marked.set(start);
      pending[0] = start;
      for (int count = 1; count > 0; ) {
        int node = pending[--count];
        for (int link = isLast.test(node) ? END : first[node]; link != END; link = next[link]) {
          if (!marked.get(neighbour[link])) {
            marked.set(neighbour[link]);
            pending[count++] = neighbour[link];
          }
        }
      }
    }
  }

  /** The nodes are by address, in source order. */
  ProgramGraph(Map<Long, FlowNode> program) {
    List<FlowNode> written = new ArrayList<>(program.values());
    addresses = new long[written.size()];
    int edges = 0;
    for (int i = 0; i < addresses.length; i++) {
      addresses[i] = written.get(i).address();
      edges += written.get(i).edges().size();
    }
    Arrays.sort(addresses);
    nodes = new FlowNode[addresses.length];
    inSourceOrder = new int[addresses.length];
    successors = new Adjacency(addresses.length, edges);
    predecessors = new Adjacency(addresses.length, edges);
    for (int i = 0; i < addresses.length; i++) {
      inSourceOrder[i] = add(written.get(i), i);
    }
  }

  private int add(FlowNode node, int likelyIndex) {
    int from = indexOf(node.address(), likelyIndex);
    nodes[from] = node;
    for (FlowEdge edge : node.edges()) {
      if (edge.continues()) {
        int to = indexOf(edge.target(), from + 1);
        successors.link(from, to);
        predecessors.link(to, from);
      }
    }
    return from;
  }

  private int indexOf(long address, int guess) {
    return guess < addresses.length && addresses[guess] == address
        ? guess
        : Arrays.binarySearch(addresses, address);
  }

  /** Where routines must start for every instruction to be in one, given some that do. */
  Set<Long> entriesBeside(Set<Long> known, LongPredicate isLabelled) {
    BitSet reached = new BitSet(nodes.length);
    known.forEach(entry -> successors.mark(indexOf(entry, 0), reached, node -> false));
    List<IntPredicate> likeliestFirst =
        List.of(
            node -> !predecessors.leadsOn(node),
            node -> isLabelled.test(addresses[node]),
            node -> true);
    Set<Long> found = new HashSet<>();
    for (IntPredicate isLikely : likeliestFirst) {
      for (int node : inSourceOrder) {
        if (!reached.get(node) && isLikely.test(node)) {
          found.add(addresses[node]);
          successors.mark(node, reached, any -> false);
        }
      }
    }
    return found;
  }

  /** By address, the entries that lead to a wanted instruction without passing another entry. */
  List<Long> entriesLeadingTo(Predicate<FlowNode> isWanted, Set<Long> entries) {
    IntPredicate isEntry = node -> entries.contains(addresses[node]);
    BitSet leading = new BitSet(nodes.length);
    for (int node = 0; node < nodes.length; node++) {
      if (isWanted.test(nodes[node])) {
        predecessors.mark(node, leading, isEntry);
      }
    }
    return leading.stream().filter(isEntry).mapToObj(node -> addresses[node]).toList();
  }
}
