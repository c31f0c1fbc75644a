package dev.mmixls.core.mmix.lint;

import dev.mmixls.core.mmix.flow.ControlFlowGraph;
import dev.mmixls.core.mmix.isa.Effects;
import dev.mmixls.core.mmix.isa.Mmix;
import dev.mmixls.core.mmix.isa.MmixCode;
import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Statement;
import dev.mmixls.core.text.Span;
import java.util.Arrays;
import java.util.List;

/** Finds mistakes with base addresses: an access that is not aligned, and a base that changes. */
final class BaseAddressLint {
  private BaseAddressLint() {}

  static void check(ControlFlowGraph flow, LintCollector report) {
    MmixCode code = flow.code;
    if (!flow.index.anyHas(MmixCode.BASED)
        && Arrays.equals(code.globals, new long[code.globals.length])) {
      return;
    }
    int[] firstUse = new int[256];
    Arrays.fill(firstUse, ControlFlowGraph.NONE);
    boolean[] written = new boolean[256];
    for (int i = flow.size - 1; i >= 0; i--) {
      if (code.has(i, MmixCode.BASED)) {
        firstUse[flow.yz(i) >>> 8] = i;
      }
      if (destination(flow, i) != Effects.NONE) {
        written[flow.x(i)] = true;
      }
    }
    for (int i = 0; i < flow.size; i++) {
      int register = destination(flow, i);
      if (register >= code.firstGlobal
          && register < 255
          && firstUse[register] != ControlFlowGraph.NONE) {
        report.add(
            Code.BASE_ADDRESS_CHANGED,
            i,
            report.statement(i).operands().get(0).span(),
            "The assembler uses `$"
                + register
                + "` as a base address, so changing it sends other instructions to the wrong place."
                + " Work on a copy, or on a `GREG 0`.",
            firstUse[register],
            "this relies on it");
      }
      int size =
          flow.isInstruction(i) && !code.has(i, MmixCode.INCOMPLETE)
              ? flow.mnemonic(i).accessSize()
              : 0;
      if (size > 1) {
        checkAlignment(flow, i, size, written, report);
      }
    }
  }

  private static int destination(ControlFlowGraph flow, int i) {
    return flow.isInstruction(i)
            && !flow.code.has(i, MmixCode.INCOMPLETE)
            && flow.mnemonic(i) != Mnemonic.TRAP
        ? flow.index.written[i]
        : Effects.NONE;
  }

  private static void checkAlignment(
      ControlFlowGraph flow, int i, int size, boolean[] written, LintCollector report) {
    MmixCode code = flow.code;
    int base = flow.yz(i) >>> 8;
    boolean based = code.has(i, MmixCode.BASED);
    boolean constantBase =
        (code.words[i] >>> 24 & 1) == 1 && code.globals[base] != 0 && (based || !written[base]);
    long address = code.globals[base] + (code.words[i] & 0xff);
    if (!constantBase) {
      address = based ? report.statement(i).operands().get(1).value().bits() : 0;
    }
    if (address % size != 0) {
      List<Statement.Operand> operands = report.statement(i).operands();
      Span span =
          operands
              .get(1)
              .span()
              .withColumns(
                  operands.get(1).span().start(), operands.get(operands.size() - 1).span().end());
      report.add(
          Code.UNALIGNED_ACCESS,
          i,
          span,
          Mmix.hex(address)
              + " is not a multiple of "
              + size
              + ", so `"
              + flow.mnemonic(i).mnemonic()
              + "` uses "
              + Mmix.hex(address & -size)
              + ". Align the data, or use an instruction of its size.");
    }
  }
}
