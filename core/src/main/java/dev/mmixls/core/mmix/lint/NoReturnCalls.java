package dev.mmixls.core.mmix.lint;

import static dev.mmixls.core.mmix.flow.ControlFlowGraph.NONE;

import dev.mmixls.core.mmix.flow.ControlFlowGraph;
import dev.mmixls.core.mmix.isa.MmixCode;
import java.util.BitSet;

/**
 * Finds the calls that never return although the graph has an edge after them: those that end a
 * function, and those of a routine whose every way out passes through another such call.
 */
final class NoReturnCalls {
  /**
   * Bounds both the depth of calls that is followed and the passes over the code for each level.
   */
  private static final int MOST_ROUNDS = 32;

  /** Bounds the instructions that all passes together visit. */
  private static final int MOST_VISITS = 50_000_000;

  private final ControlFlowGraph flow;
  private final BitSet found = new BitSet();
  private long visits;

  private NoReturnCalls(ControlFlowGraph flow) {
    this.flow = flow;
  }

  static BitSet in(ControlFlowGraph flow) {
    NoReturnCalls calls = new NoReturnCalls(flow);
    for (int call : flow.calls) {
      calls.found.set(call, calls.endsFunction(call));
    }
    boolean grew = true;
    for (int round = 0; grew && round < MOST_ROUNDS; round++) {
      grew = calls.addCallers();
    }
    return calls.found;
  }

  private boolean endsFunction(int call) {
    int next = flow.next[call];
    if (next == NONE) {
      // A routine that skips what follows its call does come back.
      return flow.continues[call] || flow.referent[call] == NONE || !flow.maySkip(call);
    }
    // After a call that it knows not to return, a compiler goes on with an unrelated block.
    return flow.code.has(next, MmixCode.ROUTINE)
        || (flow.code.has(call, MmixCode.COMPILED) && flow.code.has(next, MmixCode.LABELLED));
  }

  /** Returns whether there were any to add. */
  private boolean addCallers() {
    BitSet returning = returningInstructions();
    int before = found.cardinality();
    for (int call : flow.calls) {
      if (flow.referent[call] != NONE && !returning.get(flow.referent[call])) {
        found.set(call);
      }
    }
    return found.cardinality() > before;
  }

  /** Those from which the routine may return; all, if that takes too long to tell. */
  private BitSet returningInstructions() {
    BitSet returning = new BitSet(flow.size);
    for (int pass = 0; pass < MOST_ROUNDS && visits < MOST_VISITS; pass++) {
      int before = returning.cardinality();
      visits += flow.size - before;
      for (int i = returning.previousClearBit(flow.size - 1);
          i >= 0;
          i = returning.previousClearBit(i - 1)) {
        if (flow.isInstruction(i) && mayReturn(i, returning)) {
          returning.set(i);
        }
      }
      if (returning.cardinality() == before) {
        return returning;
      }
    }
    returning.set(0, flow.size);
    return returning;
  }

  /** Where control goes somewhere unknown, it may. */
  private boolean mayReturn(int i, BitSet returning) {
    if (found.get(i) || flow.code.has(i, MmixCode.NO_RETURN) || halts(i)) {
      return false;
    }
    int next = flow.next[i];
    int jump = flow.jump[i];
    if (jump != NONE) {
      return returning.get(jump) || (next == NONE ? flow.continues[i] : returning.get(next));
    }
    return next == NONE || flow.mnemonic(i).isBranch() || returning.get(next);
  }

  private boolean halts(int i) {
    return flow.code.words[i] == 0 && !flow.code.has(i, MmixCode.INCOMPLETE);
  }
}
