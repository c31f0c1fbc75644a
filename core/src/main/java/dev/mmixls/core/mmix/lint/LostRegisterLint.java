package dev.mmixls.core.mmix.lint;

import dev.mmixls.core.mmix.flow.ControlFlowGraph;
import dev.mmixls.core.mmix.flow.IntStack;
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
    lost = new long[flow.size];
    cause = new int[flow.size];
  }

  static void check(ControlFlowGraph flow, LintCollector report) {
    for (int put : flow.index.all(Mnemonic.PUT)) {
      if (flow.x(put) == SpecialRegister.G.code()) {
        // Which registers are local then depends on the run.
        return;
      }
    }
    for (int bank = 0; bank < 4; bank++) {
      if (flow.index.anyReadsLocal(64 * bank, 64 * (bank + 1))) {
        new LostRegisterLint(flow, bank).run(report);
      }
    }
  }

  private void run(LintCollector report) {
    spread();
    reportReads(report);
  }

  private void spread() {
    IntStack pending = new IntStack();
    for (int call : flow.calls) {
      pending.push(call);
      while (!pending.isEmpty()) {
        int i = pending.pop();
        long after = after(i);
        int source = flow.isCall(i) ? i : cause[i];
        pass(after, source, flow.next[i], pending);
        pass(after, source, flow.jump[i], pending);
      }
    }
  }

  private void reportReads(LintCollector report) {
    for (int i = 0; i < flow.size; i++) {
      long misread = misread(i);
      // A compiler copies registers that hold nothing yet.
      if (misread != 0 && !flow.code.has(i, MmixCode.COMPILED)) {
        int register = 64 * bank + Long.numberOfTrailingZeros(misread);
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
    }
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
        : lost[i] & ~bit(flow.index.written[i]) & ~misread(i);
  }

  private long misread(int i) {
    long suspects = bank == 0 ? lost[i] & flow.index.lowReads[i] : lost[i];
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
