package dev.mmixls.core.mmix.mmixal.view;

import dev.mmixls.core.mmix.isa.Encoder;
import dev.mmixls.core.mmix.isa.Mmix;
import dev.mmixls.core.mmix.isa.MmixCode;
import dev.mmixls.core.mmix.mmixal.assemble.AssembledStatement;
import dev.mmixls.core.mmix.mmixal.assemble.Evaluation;
import dev.mmixls.core.mmix.mmixal.assemble.ForwardUse;
import dev.mmixls.core.mmix.mmixal.assemble.GlobalRegisters;
import dev.mmixls.core.mmix.mmixal.assemble.SymbolBinding;
import dev.mmixls.core.model.Value;
import java.util.List;

/** Lays out an evaluation for the lints, with its forward references filled in. */
public final class MmixCodeBuilder {
  private final Evaluation evaluation;
  private final MmixCode code;
  private int nextUse;

  /** The statement of that forward use. */
  private int nextUser;

  /** Whether a label since the last item names the next one. */
  private int labelled;

  private MmixCodeBuilder(Evaluation evaluation, MmixCode code) {
    this.evaluation = evaluation;
    this.code = code;
    nextUser = userOf(0);
  }

  public static MmixCode build(Evaluation evaluation) {
    SymbolBinding main = evaluation.symbols().definitionOf(":Main");
    MmixCode code =
        new MmixCode(
            evaluation.statements().size(),
            evaluation.globals().threshold(),
            main == null ? null : main.value().bits());
    for (GlobalRegisters.Global global : evaluation.globals().all()) {
      code.globals[global.register()] = global.value().bits();
      noteTaken(code, global.value());
    }
    MmixCodeBuilder builder = new MmixCodeBuilder(evaluation, code);
    List<AssembledStatement> statements = evaluation.statements();
    for (int index = 0; index < statements.size(); index++) {
      builder.visit(statements.get(index), index);
    }
    return code;
  }

  private int userOf(int use) {
    return use < evaluation.forwardUses().size()
        ? evaluation.forwardUses().get(use).statement()
        : -1;
  }

  private void visit(AssembledStatement statement, int index) {
    int patch = 0;
    int supplied = 0;
    for (; nextUser == index; nextUser = userOf(++nextUse)) {
      ForwardUse use = evaluation.forwardUses().get(nextUse);
      SymbolBinding target = use.target(evaluation.symbols());
      if (target != null && target.value().isKnown()) {
        supplied++;
        if (use.slot() == null) {
          noteTaken(code, target.value());
        } else {
          patch = Encoder.relativeField(use.slot(), target.value().bits(), use.address());
        }
      }
    }
    labelled |= statement.codeFlags & MmixCode.LABELLED;
    if (statement.wordCount() > 0 || statement.isData()) {
      int incomplete = statement.unknownOperandCount() > supplied ? MmixCode.INCOMPLETE : 0;
      add(
          code,
          statement,
          index,
          patch,
          incomplete | labelled | (statement.codeFlags & MmixCode.NAMED));
      labelled = 0;
    }
  }

  private static void add(
      MmixCode code, AssembledStatement statement, int index, int patch, int flags) {
    boolean based = statement.usesBase();
    if (based || statement.wordCount() == 0) {
      for (Value operand : statement.operands) {
        noteTaken(code, operand);
      }
    }
    if (!Mmix.isInTextSegment(statement.address)
        || statement.mode.special()
        || !statement.mode.located()) {
      return;
    }
    if (statement.wordCount() == 0) {
      code.add(
          statement.address,
          statement.dataUnit() == 4 ? (int) statement.operands[0].bits() : 0,
          index,
          flags | MmixCode.DATA);
    }
    for (int i = 0; i < statement.wordCount(); i++) {
      code.add(
          statement.address + 4L * i,
          statement.words[i] + patch,
          index,
          flags | (based && i == statement.wordCount() - 1 ? MmixCode.BASED : 0));
    }
  }

  private static void noteTaken(MmixCode code, Value value) {
    if (value.isAddress() && Mmix.isInTextSegment(value.bits())) {
      code.taken.add(value.bits());
    }
  }
}
