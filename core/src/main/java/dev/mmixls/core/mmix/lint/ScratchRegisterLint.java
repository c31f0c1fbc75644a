package dev.mmixls.core.mmix.lint;

import dev.mmixls.core.mmix.flow.ControlFlowGraph;
import dev.mmixls.core.mmix.isa.Effects;
import dev.mmixls.core.mmix.isa.MmixCode;
import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.model.Code;
import java.util.function.IntPredicate;

/**
 * Finds a value in $255 that must survive an instruction which the GNU tools may expand through
 * $255.
 */
final class ScratchRegisterLint {
  private static final int SCRATCH = 255;

  private ScratchRegisterLint() {}

  static void check(ControlFlowGraph flow, LintCollector report) {
    if (!flow.index.anyHas(MmixCode.EXPANDABLE) || !flow.index.anyWritesGlobal(SCRATCH)) {
      return;
    }
    IntPredicate sets =
        i ->
            flow.isInstruction(i)
                && writes(flow, i)
                && flow.mnemonic(i) != Mnemonic.TRAP
                && flow.mnemonic(i) != Mnemonic.GO;
    int[] setter = flow.spread(sets, i -> writes(flow, i) || flow.isCall(i));
    int[] unread =
        flow.spread(sets, i -> writes(flow, i) || flow.isCall(i) || flow.reads(i, SCRATCH));
    boolean[] live = liveness(flow);
    for (int i = 0; i < flow.size; i++) {
      if (!flow.code.has(i, MmixCode.EXPANDABLE) || setter[i] == ControlFlowGraph.NONE) {
        continue;
      }
      int target = flow.isCall(i) ? flow.referent[i] : flow.jump[i];
      boolean needed =
          (target == ControlFlowGraph.NONE
                  ? unread[i] != ControlFlowGraph.NONE
                      && !flow.reads(i, SCRATCH)
                      && !flow.code.has(i, MmixCode.COMPILED)
                  : live[target])
              || (flow.isCall(i)
                  && flow.next[i] != ControlFlowGraph.NONE
                  && live[flow.next[i]]
                  && unread[i] != ControlFlowGraph.NONE);
      if (needed) {
        report.add(
            Code.SCRATCH_REGISTER_LIVE,
            i,
            report.instruction(i),
            "The target is far, or in another section or file, so the GNU tools may reach it"
                + " through `$255`, which holds a value here. Keep that in another register.",
            setter[i],
            "this sets $255");
      }
    }
  }

  private static boolean writes(ControlFlowGraph flow, int i) {
    return Effects.written(flow.code.words[i]) == SCRATCH;
  }

  /** For each instruction, whether some path from it reads the register before writing it. */
  private static boolean[] liveness(ControlFlowGraph flow) {
    boolean[] live = new boolean[flow.size];
    boolean changed = true;
    for (int pass = 0; changed && pass < 50; pass++) {
      changed = false;
      for (int i = flow.size - 1; i >= 0; i--) {
        boolean passesOn =
            (flow.next[i] != ControlFlowGraph.NONE && live[flow.next[i]])
                || (flow.jump[i] != ControlFlowGraph.NONE && live[flow.jump[i]]);
        boolean now =
            flow.isInstruction(i)
                && (flow.reads(i, SCRATCH) || (passesOn && !writes(flow, i) && !flow.isCall(i)));
        changed |= now != live[i];
        live[i] = now;
      }
    }
    return live;
  }
}
