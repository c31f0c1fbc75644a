package dev.mmixls.core.mmix.lint;

import dev.mmixls.core.lists.IntArrays;
import dev.mmixls.core.mmix.flow.ControlFlowGraph;
import dev.mmixls.core.mmix.isa.Effects;
import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.mmix.services.TrapService;
import dev.mmixls.core.model.Code;
import java.util.BitSet;

/** Finds a TRAP whose argument in $255 is what the TRAP before it returned. */
final class TrapArgumentLint {

  private TrapArgumentLint() {}

  static void check(ControlFlowGraph flow, BitSet skipped, LintCollector report) {
    int[] traps =
        IntArrays.filter(flow.index.all(Mnemonic.TRAP), i -> flow.isService(i) && !skipped.get(i));
    if (traps.length == 0) {
      return;
    }
    int[] earlier = flow.spread(traps, i -> mayWriteArgument(flow, i));
    for (int i : traps) {
      if (earlier[i] != ControlFlowGraph.NONE && Effects.readAt(flow.code.words[i], 0) == 255) {
        String service = nameOf(flow, i);
        // A result is a number, which only Fseek could want.
        if (flow.serviceOf(i) != TrapService.FSEEK) {
          report.add(
              Code.TRAP_RESULT_REUSED,
              i,
              report.instruction(i),
              "`$255` still holds the result of `"
                  + nameOf(flow, earlier[i])
                  + "`, but `"
                  + service
                  + "` needs an address there. Load it again first.",
              earlier[i],
              "this overwrites $255");
        }
      }
    }
  }

  private static boolean mayWriteArgument(ControlFlowGraph flow, int i) {
    return flow.index.written(i) == 255 || flow.isCall(i) || flow.mayWriteAnyRegister(i);
  }

  private static String nameOf(ControlFlowGraph flow, int trap) {
    TrapService service = flow.serviceOf(trap);
    return service == null ? "TRAP" : service.symbol();
  }
}
