package dev.mmixls.core.mmix.gnu.view;

import static java.util.Objects.requireNonNull;

import dev.mmixls.core.mmix.gnu.assemble.AssembledUnit;
import dev.mmixls.core.mmix.gnu.assemble.ExpressionValue;
import dev.mmixls.core.mmix.gnu.assemble.FarJumps;
import dev.mmixls.core.mmix.gnu.assemble.Placement;
import dev.mmixls.core.mmix.gnu.assemble.ProgramValues;
import dev.mmixls.core.mmix.gnu.assemble.Section;
import dev.mmixls.core.mmix.gnu.assemble.SymbolDefinition;
import dev.mmixls.core.mmix.gnu.encode.EncodedProgram;
import dev.mmixls.core.mmix.gnu.encode.EncodedStatement;
import dev.mmixls.core.mmix.gnu.expand.GnuStatement;
import dev.mmixls.core.mmix.gnu.link.GlobalRegisters;
import dev.mmixls.core.mmix.gnu.parse.Directive;
import dev.mmixls.core.mmix.isa.Disassembler;
import dev.mmixls.core.mmix.isa.Mmix;
import dev.mmixls.core.mmix.isa.MmixCode;
import dev.mmixls.core.mmix.isa.Mnemonic;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Builds the code that the lints read. An expanded instruction appears as itself, then as padding.
 */
final class LintCodeBuilder {
  /** Stands for the base of an external address; nothing is known about it. */
  private static final int UNKNOWN_BASE = 255;

  private final EncodedProgram assembly;
  private final ProgramValues values;

  private final MmixCode code;
  private final ProgramConventions conventions;

  /** By unit and position, the index of each of the user's statements among those assembled. */
  private final int[][] indices;

  private LintCodeBuilder(EncodedProgram assembly, ProgramConventions conventions) {

    this.assembly = assembly;
    this.values = assembly.values();

    SymbolDefinition entry = assembly.linked().entry();
    this.conventions = conventions;
    List<AssembledUnit> own = assembly.linked().own().toList();
    indices = new int[own.size()][];
    int count = 0;
    for (AssembledUnit unit : own) {
      int[] row = new int[unit.expansion.statements().size()];
      for (GnuStatement statement : unit.expansion.statements()) {
        row[statement.index] = statement.isDormant() ? -1 : count++;
      }
      indices[unit.translation.number] = row;
    }
    code =
        new MmixCode(
            count,
            assembly.linked().registers().threshold(),
            entry == null ? null : values.valueOf(entry).bits());
  }

  static MmixCode build(EncodedProgram assembly, ProgramConventions conventions) {

    LintCodeBuilder builder = new LintCodeBuilder(assembly, conventions);
    System.arraycopy(
        assembly.linked().registers().initialContents(), 0, builder.code.globals, 0, UNKNOWN_BASE);
    assembly.linked().sections().forEach(builder::add);
    return builder.code;
  }

  private void add(Section section) {
    int labels = 0;
    long nextRoutine = Long.MIN_VALUE;
    long previous = Long.MAX_VALUE;
    GnuStatement before = null;
    for (GnuStatement statement : section.statements()) {
      Placement placement = values.placementOf(statement);
      SymbolDefinition label =
          placement.labelled() != null ? placement.labelled() : placement.named();
      if (label != null && values.valueOf(label).equals(values.locationOf(statement))) {
        labels |= MmixCode.LABELLED | (SymbolViews.isAnonymous(label) ? 0 : MmixCode.NAMED);
      }
      if (statement.unit.isBuiltIn || statement.isLabelAlone) {
        continue;
      }
      int index = indices[statement.unit.number][statement.index];
      boolean isData =
          values.sizeOf(statement) > 0
              && statement.operation() instanceof Directive
              && statement.operation() != Directive.LOC
              && !statement.isPadding();
      if (isData || GlobalRegisters.isDeclaration(statement) || values.usesBase(statement)) {
        noteTakenAddresses(statement);
      }
      if (section.isInTextSegment()
          && (isData || assembly.encodingOf(statement).words.length > 0)) {
        int flags = labels | (statement.unit.source.compiled ? MmixCode.COMPILED : 0);
        if (isData) {
          boolean asCode = ((Directive) requireNonNull(statement.operation())).unit() == 4;
          code.add(
              values.addressOf(statement),
              asCode ? assembly.encodingOf(statement).byteAt(0) << 24 : 0,
              index,
              flags | MmixCode.DATA);
        } else {
          long address = values.addressOf(statement);
          if (address > nextRoutine || address < previous) {
            nextRoutine = conventions.nextRoutine(address);
          }
          previous = address;
          flags |= address == nextRoutine ? MmixCode.ROUTINE : 0;
          boolean starts = conventions.hasStack() && address == nextRoutine;
          flags |= neverReturns(statement, labels == 0 ? before : null) ? MmixCode.NO_RETURN : 0;
          addInstruction(statement, index, flags | (starts ? MmixCode.FUNCTION : 0));
          before = statement;
        }
        labels = 0;
      }
    }
  }

  private void noteTakenAddresses(GnuStatement statement) {
    for (int i = 0; i < statement.operandCount(); i++) {
      ExpressionValue term = values.term(statement, i);
      if (term.is(ExpressionValue.Kind.ADDRESS) && Mmix.isInTextSegment(term.bits())) {
        code.taken.add(term.bits());
      }
    }
  }

  private void addInstruction(GnuStatement statement, int index, int flags) {
    EncodedStatement encoded = assembly.encodingOf(statement);
    if (encoded.isSelfContained) {
      code.add(values.addressOf(statement), encoded.words[0], index, flags);
      return;
    }
    Mnemonic mnemonic = (Mnemonic) requireNonNull(statement.operation());
    ExpressionValue target = FarJumps.targetOf(values, statement);
    int last = statement.operandCount() - 1;
    boolean hasExternalAddress =
        mnemonic.form().takesAddress() && last == 1 && !values.term(statement, 1).isKnown();
    boolean incomplete = false;
    for (int i = 0; i < last + (target != null || hasExternalAddress ? 0 : 1); i++) {
      incomplete |= !values.isKnown(statement, i);
    }
    int word = encoded.words[0];
    int more =
        (incomplete ? MmixCode.INCOMPLETE : 0) | (values.usesBase(statement) ? MmixCode.BASED : 0);
    if (hasExternalAddress) {
      word += 1 << 24 | UNKNOWN_BASE << 8;
      more |= MmixCode.EXTERNAL_BASE;
    } else if (target != null) {
      if (values.isExpanded(statement)) {
        word =
            mnemonic.opcode() << 24
                | (mnemonic == Mnemonic.JMP ? 0 : (int) values.term(statement, 0).bits() << 16);
      }
      long aimed = target.isPure() ? target.bits() : MmixCode.ELSEWHERE;
      if (aimed != Disassembler.target(word, values.addressOf(statement))) {
        code.aim(aimed);
      }
      more |=
          (mnemonic != Mnemonic.GETA
                  && (values.isExpanded(statement)
                      || target.section() != values.sectionOf(statement))
              ? MmixCode.EXPANDABLE
              : 0);
    }
    code.add(values.addressOf(statement), word, index, flags | more);
    for (int i = 1; i < encoded.words.length; i++) {
      code.add(
          values.addressOf(statement) + 4L * i,
          Mnemonic.SWYM.opcode() << 24,
          index,
          MmixCode.FILLER | (flags & MmixCode.COMPILED));
    }
  }

  /** {@code before} is the instruction that control must come from, if there is one. */
  private boolean neverReturns(GnuStatement statement, @Nullable GnuStatement before) {
    if (!(statement.operation() instanceof Mnemonic mnemonic)) {
      return false;
    }
    return switch (mnemonic) {
      case PUSHJ, JMP -> NoReturnFunctions.isNamedBy(statement, values);
      case PUSHGO, GO ->
          NoReturnFunctions.isNamedBy(statement, values)
              || (before != null && NoReturnFunctions.isLoadedFor(statement, before, values));
      default -> false;
    };
  }
}
