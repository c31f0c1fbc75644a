package dev.mmixls.core.mmix.flow;

import static dev.mmixls.core.mmix.flow.ControlFlowGraph.NONE;

import java.util.BitSet;

/**
 * Some runs of items that no edge enters or leaves, which are whole routines. What follows the
 * edges finds the same there whether or not it reads the rest of the program.
 */
public final class RoutineRanges {
  private final ControlFlowGraph flow;
  private final Predecessors predecessors;
  private final BitSet items = new BitSet();

  // The ends of the run that is being found.
  private int first;
  private int last;

  public RoutineRanges(ControlFlowGraph flow, Predecessors predecessors) {
    this.flow = flow;
    this.predecessors = predecessors;
  }

  public void addAround(int item) {
    if (items.get(item)) {
      return;
    }
    first = item;
    last = item;
    int above = item;
    int below = item + 1;
    while (above >= first || below <= last) {
      // The runs that are known have no edges to add.
      if (above >= first) {
        coverEdgesOf(above--);
        above = above >= 0 && items.get(above) ? items.previousClearBit(above) : above;
      } else {
        coverEdgesOf(below++);
        below = items.get(below) ? items.nextClearBit(below) : below;
      }
    }
    items.set(first, last + 1);
  }

  private void coverEdgesOf(int i) {
    cover(flow.next[i]);
    cover(flow.jump[i]);
    cover(predecessors.previous[i]);
    for (int jump = predecessors.firstJump[i]; jump != NONE; jump = predecessors.sibling[jump]) {
      cover(jump);
    }
  }

  private void cover(int i) {
    if (i != NONE) {
      first = Math.min(first, i);
      last = Math.max(last, i);
    }
  }

  public boolean isEmpty() {
    return items.isEmpty();
  }

  public boolean contains(int item) {
    return items.get(item);
  }

  /** The first of its items from one on, or NONE. */
  public int nextFrom(int item) {
    return items.nextSetBit(item);
  }
}
