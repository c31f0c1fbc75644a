package dev.mmixls.core.mmix.lint;

import dev.mmixls.core.mmix.flow.ControlFlowGraph;
import dev.mmixls.core.mmix.flow.IntStack;
import dev.mmixls.core.mmix.flow.Opcodes;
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
  private static final int REGISTERS = 256;

  private final ControlFlowGraph flow;
  private final MmixCode code;
  private final LintCollector report;

  /** For each register, the first instruction that the assembler has based on it. */
  private final int[] firstUse = new int[REGISTERS];

  private final boolean[] written = new boolean[REGISTERS];

  /** The instructions that write a global register, or whose address may not be aligned. */
  private final IntStack suspects = new IntStack();

  private BaseAddressLint(ControlFlowGraph flow, LintCollector report) {
    this.flow = flow;
    this.code = flow.code;
    this.report = report;
    Arrays.fill(firstUse, ControlFlowGraph.NONE);
  }

  static void check(ControlFlowGraph flow, LintCollector report) {
    if (flow.index.anyHas(MmixCode.BASED)
        || !Arrays.equals(flow.code.globals, new long[REGISTERS])) {
      BaseAddressLint lint = new BaseAddressLint(flow, report);
      lint.surveyAll();
      while (!lint.suspects.isEmpty()) {
        lint.checkSuspect(lint.suspects.pop());
      }
    }
  }

  private void surveyAll() {
    int[] candidates = flow.index.withHighRegisters;
    for (int place = candidates.length - 1; place >= 0; place--) {
      int i = candidates[place];
      if (code.has(i, MmixCode.BASED)) {
        firstUse[flow.yz(i) >>> 8] = i;
      }
      if (!code.has(i, MmixCode.INCOMPLETE)) {
        survey(i);
      }
    }
  }

  private void survey(int i) {
    int register = flow.index.written(i);
    boolean writesGlobal = register >= code.firstGlobal && flow.mnemonic(i) != Mnemonic.TRAP;
    if (writesGlobal) {
      written[register] = true;
    }
    int size = Opcodes.accessSize(code.words[i]);
    if ((writesGlobal && register < 255) || (size > 1 && mayBeUnaligned(i, size))) {
      suspects.push(i);
    }
  }

  private boolean mayBeUnaligned(int i, int size) {
    return hasInitialBase(i) ? (initialAddress(i) & (size - 1)) != 0 : code.has(i, MmixCode.BASED);
  }

  private boolean hasInitialBase(int i) {
    return flow.isImmediate(i) && code.globals[flow.yz(i) >>> 8] != 0;
  }

  private long initialAddress(int i) {
    return code.globals[flow.yz(i) >>> 8] + (flow.yz(i) & 0xff);
  }

  private void checkSuspect(int i) {
    int register = flow.index.written(i);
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
    int size = Opcodes.accessSize(code.words[i]);
    if (size > 1) {
      checkAlignment(i, size);
    }
  }

  private void checkAlignment(int i, int size) {
    boolean based = code.has(i, MmixCode.BASED);
    long address = initialAddress(i);
    if (!hasInitialBase(i) || (!based && written[flow.yz(i) >>> 8])) {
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
