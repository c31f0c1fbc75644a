package dev.mmixls.core.workspace.costreport;

import dev.mmixls.core.cost.RoutineGraph;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** A flow graph's nodes, grouped into straight runs that are entered only at the top. */
final class BasicBlocks {
  private final BitSet leaders = new BitSet();
  private final List<List<Integer>> blocks = new ArrayList<>();
  private final int[] blockOfNode;

  BasicBlocks(RoutineGraph graph) {
    int size = graph.nodes().size();
    int[] waysOut = new int[size];
    graph.arcs().forEach(arc -> waysOut[arc.from()]++);
    leaders.set(0);
    leaders.set(graph.entry());
    // Every node but the entry has an arc into it, so any other is reached only from above.
    for (RoutineGraph.Arc arc : graph.arcs()) {
      if (arc.to() != RoutineGraph.EXIT
          && (arc.to() != arc.from() + 1 || waysOut[arc.from()] > 1)) {
        leaders.set(arc.to());
      }
    }
    blockOfNode = new int[size];
    for (int node = 0; node < size; node++) {
      if (leaders.get(node)) {
        blocks.add(new ArrayList<>());
      }
      blockOfNode[node] = blocks.size() - 1;
      blocks.get(blocks.size() - 1).add(node);
    }
  }

  /** In order of address. */
  List<List<Integer>> blocks() {
    return blocks;
  }

  boolean isLeader(int node) {
    return leaders.get(node);
  }

  int blockOf(int node) {
    return blockOfNode[node];
  }
}
