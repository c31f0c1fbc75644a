package dev.mmixls.core.mmix.lint;

import dev.mmixls.core.heap.HeapGuard;
import dev.mmixls.core.mmix.flow.ControlFlowGraph;
import dev.mmixls.core.mmix.flow.IntStack;
import dev.mmixls.core.mmix.flow.RoutineRanges;
import dev.mmixls.core.mmix.isa.Effects;
import dev.mmixls.core.mmix.isa.Form;
import dev.mmixls.core.mmix.isa.MmixCode;
import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.mmix.isa.SpecialRegister;
import dev.mmixls.core.model.Code;

/**
 * Finds reads of a local register that a call has cleared and has not returned a result in.
 * Registers are tracked 64 at a time.
 */
final class LostRegisterLint {
  private final ControlFlowGraph flow;
  private final int bank;
  private final long[] lost;
  private final int[] cause;

  private LostRegisterLint(ControlFlowGraph flow, int bank) {
    this.flow = flow;
    this.bank = bank;
    HeapGuard.check();
    lost = new long[flow.size];
    cause = new int[flow.size];
  }

  static void check(ProgramFacts facts, LintCollector report) {
    ControlFlowGraph flow = facts.flow;
    for (int put : flow.index.all(Mnemonic.PUT)) {
      if (flow.x(put) == SpecialRegister.G.code()) {
        // Which registers are local then depends on the run.
        return;
      }
    }
    for (int bank = 0; bank < 4; bank++) {
      if (bank == 0 || flow.index.anyReadsBank(bank)) {
        RoutineRanges suspects = suspectRoutines(facts, bank);
        if (!suspects.isEmpty()) {
          LostRegisterLint lint = new LostRegisterLint(flow, bank);
          lint.spread(suspects);
          lint.reportReads(suspects, report);
        }
      }
    }
  }

  private static RoutineRanges suspectRoutines(ProgramFacts facts, int bank) {
    ControlFlowGraph flow = facts.flow;
    RoutineRanges suspects = new RoutineRanges(flow, facts.predecessors);
    for (int i : bank == 0 ? facts.routines.overlookedReaders() : flow.index.highReaders()) {
      suspects.addAround(i);
    }
    for (int call : flow.calls) {
      if (bank == 0 && clearsLiveRegister(facts, call)) {
        suspects.addAround(call);
      }
    }
    return suspects;
  }

  private static boolean clearsLiveRegister(ProgramFacts facts, int call) {
    int results = facts.flow.resultsOf(call);
    int firstLost = facts.flow.x(call) + results;
    return results != ControlFlowGraph.NONE
        && firstLost < Long.SIZE
        && facts.routines.liveAt(facts.flow.next[call]) >>> firstLost != 0;
  }

  private void spread(RoutineRanges suspects) {
    IntStack pending = new IntStack();
    for (int call : flow.calls) {
      if (suspects.contains(call)) {
        for (pending.push(call); !pending.isEmpty(); ) {
          follow(pending.pop(), pending);
        }
      }
    }
  }

  private void follow(int i, IntStack pending) {
    long after = after(i);
    int source = flow.isCall(i) ? i : cause[i];
    pass(after, source, flow.next[i], pending);
    pass(after, source, flow.jump[i], pending);
  }

  private void reportReads(RoutineRanges suspects, LintCollector report) {
    for (int i = suspects.nextFrom(0); i != ControlFlowGraph.NONE; i = suspects.nextFrom(i + 1)) {
      // A compiler copies registers that hold nothing yet.
      if (misread(i) != 0 && !flow.code.has(i, MmixCode.COMPILED)) {
        reportRead(i, 64 * bank + Long.numberOfTrailingZeros(misread(i)), report);
      }
    }
  }

  private void reportRead(int i, int register, LintCollector report) {
    report.add(
        Code.REGISTER_LOST,
        i,
        report.register(i, register),
        report.registerName(i, register)
            + " is zero here: a call keeps only the registers below its first operand, and the"
            + " callee does not return this one. Keep the value lower, or call with a higher"
            + " register.",
        cause[i],
        "after this call");
  }

  private void pass(long registers, int source, int to, IntStack pending) {
    if (to != ControlFlowGraph.NONE && (registers & ~lost[to]) != 0) {
      cause[to] = lost[to] == 0 ? source : cause[to];
      lost[to] |= registers;
      pending.push(to);
    }
  }

  /**
   * The registers that are lost after an instruction. A read clears its register, so that it is
   * reported once.
   */
  private long after(int i) {
    if (flow.isCall(i)) {
      int hole = flow.x(i);
      long kept = hole < flow.code.firstGlobal ? lost[i] & ~from(hole) : 0;
      return flow.resultsOf(i) == ControlFlowGraph.NONE
          ? kept
          : kept | (from(hole + flow.resultsOf(i)) & ~from(flow.code.firstGlobal));
    }
    return flow.mnemonic(i) == Mnemonic.UNSAVE
        ? 0
        : lost[i] & ~bit(flow.index.written(i)) & ~misread(i);
  }

  private long misread(int i) {
    long suspects = bank == 0 ? lost[i] & flow.index.lowReads(i) : lost[i];
    return suspects == 0 ? 0 : suspects & reads(i);
  }

  private long reads(int i) {
    int word = flow.code.words[i];
    // A conditional set is often one of several that together define the register.
    boolean conditional = flow.mnemonic(i).form() == Form.ARITHMETIC;
    if (flow.code.has(i, MmixCode.INCOMPLETE)) {
      return 0;
    }
    return (conditional ? 0 : bit(Effects.readAt(word, 0)))
        | bit(Effects.readAt(word, 1))
        | bit(Effects.readAt(word, 2));
  }

  private long bit(int register) {
    return register >> 6 == bank ? 1L << register : 0;
  }

  /** The bits of this bank for a register and all those above it. */
  private long from(int register) {
    if (register >> 6 < bank) {
      return -1;
    }
    return register >> 6 == bank ? -1L << register : 0;
  }
}
