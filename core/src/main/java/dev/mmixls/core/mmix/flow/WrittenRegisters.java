package dev.mmixls.core.mmix.flow;

import org.jspecify.annotations.Nullable;

/**
 * For each instruction, the registers that some path to it has given a value. A routine starts with
 * those that some call passes. The whole program is read only if a look nearby leaves a doubt.
 */
public final class WrittenRegisters {
  private static final int MOST_CALLERS = 200;

  private final ControlFlowGraph flow;
  private final Predecessors predecessors;
  private final boolean callsClear;
  private final NearbyWrites nearby;
  private @Nullable WrittenRegisterTable table;

  /** Unless {@code callsClear}, a call counts as writing every register that it does not keep. */
  public WrittenRegisters(ControlFlowGraph flow, Predecessors predecessors, boolean callsClear) {
    this.flow = flow;
    this.predecessors = predecessors;
    this.callsClear = callsClear;
    nearby = new NearbyWrites(flow, predecessors, callsClear);
  }

  public boolean has(int i, int register) {
    if (table == null) {
      if (plainlyHas(i, register)) {
        return true;
      }
      table = new WrittenRegisterTable(flow, predecessors, callsClear);
    }
    return table.has(i, register);
  }

  /** As {@link #has}, but quick; false proves nothing. */
  public boolean plainlyHas(int i, int register) {
    return nearby.finds(i, register);
  }

  /** Whether any of the first calls of a routine has a value for a parameter. */
  public boolean isPassed(int routine, int parameter) {
    return predecessors
        .callsOf(routine)
        .limit(MOST_CALLERS)
        .anyMatch(call -> has(call, flow.x(call) + 1 + parameter));
  }
}
