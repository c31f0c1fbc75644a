package dev.mmixls.core.mmix.flow;

import static dev.mmixls.core.mmix.flow.ControlFlowGraph.NONE;

import org.jspecify.annotations.Nullable;

/**
 * Looks a short way back for a path that gives a register its value. Where it finds one, {@link
 * WrittenRegisterTable} has the register too; so a sound program is mostly spared that pass.
 */
final class NearbyWrites {
  private static final int MOST_STEPS = 200;
  private static final int REGISTERS = 256;

  private final ControlFlowGraph flow;
  private final Predecessors predecessors;
  private final boolean callsClear;
  private int steps;

  /** What is left for all searches together; after that the table is cheaper. */
  private long stepsInAll;

  /** A search goes either into the callers, and this is null; or once round each loop. */
  private @Nullable IntSet loopsTaken;

  NearbyWrites(ControlFlowGraph flow, Predecessors predecessors, boolean callsClear) {
    this.flow = flow;
    this.predecessors = predecessors;
    this.callsClear = callsClear;
    stepsInAll = 10L * MOST_STEPS + 10L * flow.size;
  }

  /** Whether a register is known to have a value before an instruction. False proves nothing. */
  boolean finds(int i, int register) {
    return register >= flow.code.firstGlobal
        || search(i, register, false)
        || search(i, register, true);
  }

  private boolean search(int i, int register, boolean roundLoops) {
    steps = MOST_STEPS;
    loopsTaken = roundLoops ? new IntSet() : null;
    return isSetBefore(i, register);
  }

  private boolean isSetBefore(int i, int register) {
    if (--steps < 0 || --stepsInAll < 0 || register >= REGISTERS) {
      return false;
    }
    int previous = predecessors.previous[i];
    if ((previous != NONE && isSetAfter(previous, register))
        || predecessors.isOpen(i)
        || (i == predecessors.entry && register < WrittenRegisterTable.SET_AT_START)) {
      return true;
    }
    for (int jump = predecessors.firstJump[i];
        jump != NONE && --steps > 0;
        jump = predecessors.sibling[jump]) {
      boolean mayBeTaken = jump < i || (loopsTaken != null && loopsTaken.add(jump));
      if (mayBeTaken && isSetAfter(jump, register)) {
        return true;
      }
    }
    for (int call = predecessors.firstCall[i];
        call != NONE && steps > 0 && loopsTaken == null;
        call = predecessors.sibling[call]) {
      if (flow.x(call) >= flow.code.firstGlobal || isSetBefore(call, flow.x(call) + 1 + register)) {
        return true;
      }
    }
    return false;
  }

  private boolean isSetAfter(int i, int register) {
    if (!flow.isCall(i)) {
      return (flow.index.written(i) == register && (callsClear || !flow.multipliesInPlace(i)))
          || isSetBefore(i, register);
    }
    int hole = flow.x(i);
    if (hole >= flow.code.firstGlobal) {
      return true;
    }
    if (register < hole) {
      return isSetBefore(i, register);
    }
    return !callsClear || flow.resultsOf(i) == NONE || register < hole + flow.resultsOf(i);
  }
}
