package dev.mmixls.core.mmix.lint;

import dev.mmixls.core.lists.IntArrays;
import dev.mmixls.core.mmix.flow.ControlFlowGraph;
import dev.mmixls.core.mmix.flow.IntStack;
import dev.mmixls.core.mmix.isa.MmixCode;
import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.mmix.isa.SpecialRegister;
import dev.mmixls.core.model.Code;
import java.util.Arrays;
import java.util.BitSet;

/** Finds a POP that can be reached from a call without rJ being restored. */
final class ReturnAddressLint {
  private ReturnAddressLint() {}

  /** Returns the POPs that it has reported. */
  static BitSet check(ControlFlowGraph flow, BitSet skipped, LintCollector report) {
    BitSet reported = new BitSet();
    int[] calls = suspectCalls(flow);
    if (calls.length == 0) {
      return reported;
    }
    int[] call = flow.spread(calls, i -> restores(flow, i));
    if (reachesPop(flow, call)) {
      // Few programs get here, so the others are spared this search.
      BitSet lasting = NoReturnCalls.in(flow);
      call =
          flow.spread(
              Arrays.stream(calls).filter(i -> !lasting.get(i)).toArray(),
              i -> restores(flow, i) || lasting.get(i));
    }
    for (int i : flow.index.all(Mnemonic.POP)) {
      if (call[i] != ControlFlowGraph.NONE && !skipped.get(i)) {
        reported.set(i);
        report.add(
            Code.RETURN_ADDRESS_LOST,
            i,
            report.instruction(i),
            "A call has overwritten `rJ`, so this returns to just after that call, not to the"
                + " caller. Save `rJ` with `GET` before the call and restore it with `PUT`.",
            call[i],
            "this call overwrites rJ");
      }
    }
    return reported;
  }

  private static int[] suspectCalls(ControlFlowGraph flow) {
    IntStack suspects = new IntStack();
    for (int call : flow.calls) {
      // A compiler may know that a call through a pointer never returns.
      if (flow.mayPopByRj(flow.next[call])
          && !(flow.code.has(call, MmixCode.COMPILED) && flow.is(call, Mnemonic.PUSHGO))) {
        suspects.push(call);
      }
    }
    return suspects.toArray();
  }

  private static boolean reachesPop(ControlFlowGraph flow, int[] call) {
    return IntArrays.anyMatch(flow.index.all(Mnemonic.POP), i -> call[i] != ControlFlowGraph.NONE);
  }

  static boolean restores(ControlFlowGraph flow, int i) {
    return (flow.mnemonic(i) == Mnemonic.PUT && flow.x(i) == SpecialRegister.J.code())
        || flow.mnemonic(i) == Mnemonic.UNSAVE;
  }
}
