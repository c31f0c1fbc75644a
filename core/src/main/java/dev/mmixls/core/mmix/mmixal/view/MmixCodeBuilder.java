package dev.mmixls.core.mmix.mmixal.view;

import dev.mmixls.core.mmix.isa.Encoder;
import dev.mmixls.core.mmix.isa.Mmix;
import dev.mmixls.core.mmix.isa.MmixCode;
import dev.mmixls.core.mmix.mmixal.assemble.AssembledStatement;
import dev.mmixls.core.mmix.mmixal.assemble.Evaluation;
import dev.mmixls.core.mmix.mmixal.assemble.ForwardUse;
import dev.mmixls.core.mmix.mmixal.assemble.GlobalRegisters;
import dev.mmixls.core.mmix.mmixal.assemble.StatementTable;
import dev.mmixls.core.mmix.mmixal.assemble.SymbolBinding;
import dev.mmixls.core.mmix.mmixal.assemble.Traits;
import dev.mmixls.core.model.Value;

/** Lays out an evaluation for the lints, with its forward references filled in. */
public final class MmixCodeBuilder {
  /** The traits that tell an instruction that is complete as it stands from all else. */
  private static final int DECISIVE =
      Traits.CODE | Traits.DATA | Traits.PLACED | Traits.HAS_UNKNOWN | Traits.TAKES_ADDRESS;

  private static final int OWN_FLAGS = Traits.LABELLED | Traits.NAMED | Traits.BASED;

  private final Evaluation evaluation;
  private final StatementTable statements;
  private final MmixCode code;
  private int nextUse;

  /** The statement of that forward use. */
  private int nextUser;

  /** Whether a label since the last item names the next one. */
  private int labelled;

  private MmixCodeBuilder(Evaluation evaluation, MmixCode code) {
    this.evaluation = evaluation;
    this.statements = evaluation.statements();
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
    new MmixCodeBuilder(evaluation, code).visitAll();
    return code;
  }

  private void visitAll() {
    for (int index = 0; index < statements.size(); index++) {
      int traits = statements.traitsOf(index);
      long address = statements.addressOf(index);
      if ((traits & DECISIVE) == (Traits.CODE | Traits.PLACED)
          && statements.sizeOf(index) == 4
          && Mmix.isInTextSegment(address)) {
        code.add(address, statements.wordOf(index), index, labelled | (traits & OWN_FLAGS));
        labelled = 0;
      } else if ((traits & (DECISIVE | Traits.LABELLED)) != Traits.PLACED) {
        visit(index);
      }
    }
  }

  private int userOf(int use) {
    return use < evaluation.forwardUses().size()
        ? evaluation.forwardUses().get(use).statement()
        : -1;
  }

  private void visit(int index) {
    int patch = 0;
    int supplied = 0;
    for (; nextUser == index; nextUser = userOf(++nextUse)) {
      ForwardUse use = evaluation.forwardUses().get(nextUse);
      Value target = use.value(evaluation.symbols());
      if (target != null && target.isKnown()) {
        supplied++;
        if (use.slot() == null) {
          noteTaken(code, target);
        } else {
          patch = Encoder.relativeField(use.slot(), target.bits(), use.address());
        }
      }
    }
    int traits = statements.traitsOf(index);
    labelled |= traits & Traits.LABELLED;
    if ((traits & (Traits.CODE | Traits.DATA)) != 0) {
      int incomplete = statements.unknownOperandsOf(index) > supplied ? MmixCode.INCOMPLETE : 0;
      add(index, patch, incomplete | labelled | (traits & (Traits.NAMED | Traits.DATA)));
      labelled = 0;
    }
  }

  private void add(int index, int patch, int flags) {
    if (statements.has(index, Traits.TAKES_ADDRESS)) {
      noteOperands(index);
    }
    long address = statements.addressOf(index);
    if (!Mmix.isInTextSegment(address) || !statements.has(index, Traits.PLACED)) {
      return;
    }
    int based = statements.traitsOf(index) & Traits.BASED;
    if ((flags & MmixCode.DATA) != 0) {
      code.add(address, statements.wordOf(index), index, flags);
    } else if (statements.sizeOf(index) == 4) {
      code.add(address, statements.wordOf(index) + patch, index, flags | based);
    } else {
      addExpanded(index, patch, flags, based);
    }
  }

  private void noteOperands(int index) {
    for (Value operand : statements.get(index).operands) {
      noteTaken(code, operand);
    }
  }

  private void addExpanded(int index, int patch, int flags, int flagsOfLast) {
    AssembledStatement statement = statements.get(index);
    int last = statement.words.length - 1;
    for (int i = 0; i <= last; i++) {
      code.add(
          statement.address + 4L * i,
          statement.words[i] + patch,
          index,
          flags | (i == last ? flagsOfLast : 0));
    }
  }

  private static void noteTaken(MmixCode code, Value value) {
    if (value.isAddress() && Mmix.isInTextSegment(value.bits())) {
      code.taken.add(value.bits());
    }
  }
}
