package dev.mmixls.core.mmix.gnu.view;

import static java.util.Objects.requireNonNull;

import dev.mmixls.core.mmix.gnu.assemble.ExpressionValue;
import dev.mmixls.core.mmix.gnu.assemble.ExtentTable;
import dev.mmixls.core.mmix.gnu.assemble.FarJumps;
import dev.mmixls.core.mmix.gnu.assemble.ProgramValues;
import dev.mmixls.core.mmix.gnu.encode.EncodedProgram;
import dev.mmixls.core.mmix.gnu.expand.GnuStatement;
import dev.mmixls.core.mmix.gnu.expand.TranslationUnit;
import dev.mmixls.core.mmix.gnu.parse.StatementPlan;
import dev.mmixls.core.mmix.isa.Disassembler;
import dev.mmixls.core.mmix.isa.MmixCode;
import dev.mmixls.core.mmix.isa.Mnemonic;

/**
 * Adds instructions whose operands have names to the code that the lints read. An expanded
 * instruction appears as itself, then as padding.
 */
final class LintInstructions {

  /** Stands for the base of an external address; nothing is known about it. */
  static final int UNKNOWN_BASE = 255;

  private static final int BASED_ELSEWHERE = 1 << 24 | UNKNOWN_BASE << 8;

  private final EncodedProgram assembly;
  private final ProgramValues values;
  private final MmixCode code;

  LintInstructions(EncodedProgram assembly, MmixCode code) {
    this.assembly = assembly;
    this.values = assembly.values();
    this.code = code;
  }

  /** {@code position} is that of the statement among those assembled. */
  void addEvaluated(GnuStatement statement, int position, int flags) {
    Mnemonic mnemonic = (Mnemonic) requireNonNull(statement.operation());
    ExpressionValue target = FarJumps.targetOf(values, statement);
    int last = statement.operandCount() - 1;
    boolean hasExternalAddress =
        mnemonic.form().takesAddress() && last == 1 && !values.term(statement, 1).isKnown();
    boolean incomplete = false;
    for (int i = 0; i < last + (target != null || hasExternalAddress ? 0 : 1); i++) {
      incomplete |= !values.isKnown(statement, i);
    }
    int word = assembly.encodingOf(statement).words[0];
    int all =
        flags
            | (incomplete ? MmixCode.INCOMPLETE : 0)
            | (values.usesBase(statement) ? MmixCode.BASED : 0);
    if (hasExternalAddress) {
      code.add(
          values.addressOf(statement),
          word + BASED_ELSEWHERE,
          position,
          all | MmixCode.EXTERNAL_BASE);
    } else if (target == null) {
      code.add(values.addressOf(statement), word, position, all);
    } else {
      if (values.isExpanded(statement)) {
        word =
            mnemonic.opcode() << 24
                | (mnemonic == Mnemonic.JMP ? 0 : (int) values.term(statement, 0).bits() << 16);
      }
      addRelative(statement.unit, statement.index, word, target, position, all);
    }
  }

  /** The same for a statement whose plan holds. */
  void addWithReference(
      TranslationUnit unit, int index, StatementPlan plan, int position, int flags) {
    ExtentTable extents = values.extentsOf(unit);
    ExpressionValue value = values.referredBy(unit, index);
    int word =
        extents.isExpanded(index) ? plan.word : assembly.planned().wordOf(unit, index, plan, value);
    if (plan.kind == StatementPlan.Kind.RELATIVE) {
      addRelative(unit, index, word, value, position, flags);
    } else if (value.isPure()) {
      code.add(extents.addressOf(index), word, position, flags | MmixCode.BASED);
    } else {
      code.add(
          extents.addressOf(index),
          word + BASED_ELSEWHERE,
          position,
          flags | MmixCode.EXTERNAL_BASE);
    }
  }

  private void addRelative(
      TranslationUnit unit, int index, int word, ExpressionValue target, int position, int flags) {
    ExtentTable extents = values.extentsOf(unit);
    long address = extents.addressOf(index);
    long aimed = target.isPure() ? target.bits() : MmixCode.ELSEWHERE;
    if (aimed != Disassembler.target(word, address)) {
      code.aim(aimed);
    }
    Mnemonic mnemonic = (Mnemonic) requireNonNull(unit.statements.operationOf(index));
    boolean isExpandable =
        mnemonic != Mnemonic.GETA
            && (extents.isExpanded(index) || target.section() != extents.sectionOf(index));
    code.add(address, word, position, flags | (isExpandable ? MmixCode.EXPANDABLE : 0));
    int words = extents.isExpanded(index) ? FarJumps.wordCount(mnemonic) : 1;
    for (int i = 1; i < words; i++) {
      code.add(
          address + 4L * i,
          Mnemonic.SWYM.opcode() << 24,
          position,
          MmixCode.FILLER | (flags & MmixCode.COMPILED));
    }
  }
}
