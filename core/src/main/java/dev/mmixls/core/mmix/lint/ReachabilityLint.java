package dev.mmixls.core.mmix.lint;

import dev.mmixls.core.mmix.flow.ControlFlowGraph;
import dev.mmixls.core.mmix.flow.IntStack;
import dev.mmixls.core.mmix.isa.MmixCode;
import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.model.Code;

/** Finds unreachable code, and code that falls through into data or empty memory. */
final class ReachabilityLint {
  private static final long END_OF_HANDLERS = 0x100;

  private final ControlFlowGraph flow;
  private final MmixCode code;
  private final boolean[] reached;

  /** Reached by known paths; the rest may be a table of instructions that is only read. */
  private final boolean[] executed;

  private ReachabilityLint(ControlFlowGraph flow) {
    this.flow = flow;
    this.code = flow.code;
    this.reached = new boolean[flow.size];
    this.executed = new boolean[flow.size];
  }

  static void check(ControlFlowGraph flow, LintCollector report) {
    if (isPlainlySound(flow)) {
      return;
    }
    ReachabilityLint reachability = new ReachabilityLint(flow);
    reachability.mark(reachability.takenItems());
    reachability.reportAll(report);
  }

  /**
   * Whether each instruction has a label or follows from the one before, and none runs off an end.
   * That is so in most programs, and spares the search.
   */
  private static boolean isPlainlySound(ControlFlowGraph flow) {
    for (int i = 0; i < flow.size; i++) {
      if (flow.next[i] != i + 1 && !isSoundBreak(flow, i)) {
        return false;
      }
    }
    return true;
  }

  /** For an item from which control does not go on to the next. */
  private static boolean isSoundBreak(ControlFlowGraph flow, int i) {
    MmixCode code = flow.code;
    if (flow.continues[i] && flow.next[i] == ControlFlowGraph.NONE) {
      return false;
    }
    return i + 1 == flow.size
        || code.has(i + 1, MmixCode.DATA)
        || (code.has(i + 1, MmixCode.LABELLED) && !code.has(i + 1, MmixCode.FILLER));
  }

  private void reportAll(LintCollector report) {
    for (int i = 0; i < flow.size; i++) {
      if (flow.code.has(i, MmixCode.COMPILED)) {
        // A compiler knows which calls never return, and ends functions with them.
        continue;
      }
      if (flow.isInstruction(i) && !reached[i]) {
        if (report.statement(i).expansion() == null) {
          report.add(
              Code.UNREACHABLE_CODE,
              i,
              report.instruction(i),
              "No path leads to this instruction.");
        }
      } else if (executed[i] && flow.continues[i] && flow.next[i] == ControlFlowGraph.NONE) {
        checkEnd(i, report);
      }
    }
  }

  private boolean[] takenItems() {
    boolean[] taken = new boolean[flow.size + 1];
    for (long address : code.taken) {
      int item = flow.size == 0 ? ControlFlowGraph.NONE : flow.at(address, 0);
      taken[item == ControlFlowGraph.NONE ? flow.size : item] = true;
    }
    for (int i : flow.index.all(Mnemonic.GETA)) {
      if (flow.referent[i] != ControlFlowGraph.NONE) {
        taken[flow.referent[i]] = true;
      }
    }
    return taken;
  }

  /**
   * Marks what is reachable from any possible entry: a label, a new location, or a table whose
   * address is used.
   */
  private void mark(boolean[] taken) {
    IntStack pending = new IntStack();
    boolean inTable = false;
    for (int i = 0; i < flow.size; i++) {
      boolean labelled = code.has(i, MmixCode.LABELLED);
      boolean afterGap =
          i == 0
              || code.addresses[i - 1] + 4 != code.addresses[i]
              || !flow.isInstruction(i - 1)
              || code.has(i - 1, MmixCode.INCOMPLETE);
      boolean isReturnPoint =
          !afterGap
              && (flow.mnemonic(i - 1) == Mnemonic.GO
                  || (flow.isCall(i - 1) && flow.maySkip(i - 1)));
      inTable = taken[i] || isReturnPoint || (inTable && !labelled);
      boolean isHandler =
          code.addresses[i] < END_OF_HANDLERS
              && code.addresses[i] % 16 == 0
              && (afterGap || labelled);
      if (!reached[i]
          && (labelled || afterGap || inTable || isHandler || flow.mnemonic(i) == Mnemonic.SWYM)) {
        flood(
            code.has(i, MmixCode.FILLER) && !reached[i - 1] ? ControlFlowGraph.NONE : i,
            reached,
            pending);
      }
      if (isHandler
          || (code.has(i, MmixCode.NAMED)
              && (code.entry == null || code.entry == code.addresses[i] || !taken[i]))
          || (isReturnPoint && executed[i - 1] && flow.yz(i - 1) >>> 8 != flow.x(i - 1))) {
        flood(i, executed, pending);
      }
    }
  }

  private void flood(int start, boolean[] marks, IntStack pending) {
    for (pending.push(start); !pending.isEmpty(); ) {
      for (int at = pending.pop(); flow.isInstruction(at) && !marks[at]; at = flow.next[at]) {
        marks[at] = true;
        if (flow.jump[at] != ControlFlowGraph.NONE) {
          pending.push(flow.jump[at]);
        } else if (flow.isCall(at)) {
          pending.push(flow.referent[at]);
        }
      }
    }
  }

  private void checkEnd(int last, LintCollector report) {
    boolean padding =
        flow.mnemonic(last) == Mnemonic.SWYM
            && last > 0
            && flow.next[last - 1] != last
            && !code.has(last, MmixCode.LABELLED);
    if (padding || (flow.isCall(last) && flow.resultsOf(last) == ControlFlowGraph.NONE)) {
      return;
    }
    long end = code.addresses[last] + 4;
    int data = flow.at(end, last);
    if (data == ControlFlowGraph.NONE
        && last + 1 < flow.size
        && code.addresses[last + 1] == end + 4
        && !flow.isInstruction(last + 1)) {
      data = last + 1;
    }
    // Tetrabytes with an opcode are instructions written as numbers, and data after a call may be
    // its arguments.
    if (data != ControlFlowGraph.NONE
        && code.words[data] >>> 24 == 0
        && (!flow.isCall(last) || flow.returnsPlainly(last))) {
      report.add(
          Code.FALLS_THROUGH,
          data,
          report.instruction(data),
          "Execution runs into this data. Stop or jump before it, or move it out of the way.",
          last,
          "after this instruction");
    } else if (data == ControlFlowGraph.NONE && code.entry != null) {
      report.add(
          Code.FALLS_THROUGH,
          last,
          report.instruction(last),
          "Execution goes on after this instruction, where there is no more code. End with `TRAP"
              + " 0,Halt,0`, `POP` or a jump.");
    }
  }
}
