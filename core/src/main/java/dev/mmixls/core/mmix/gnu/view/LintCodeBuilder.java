package dev.mmixls.core.mmix.gnu.view;

import dev.mmixls.core.mmix.gnu.assemble.AssembledUnit;
import dev.mmixls.core.mmix.gnu.assemble.ExpressionValue;
import dev.mmixls.core.mmix.gnu.assemble.Placement;
import dev.mmixls.core.mmix.gnu.assemble.ProgramValues;
import dev.mmixls.core.mmix.gnu.assemble.Section;
import dev.mmixls.core.mmix.gnu.assemble.SymbolDefinition;
import dev.mmixls.core.mmix.gnu.encode.EncodedProgram;
import dev.mmixls.core.mmix.gnu.expand.GnuStatement;
import dev.mmixls.core.mmix.gnu.expand.StatementList;
import dev.mmixls.core.mmix.gnu.expand.TranslationUnit;
import dev.mmixls.core.mmix.gnu.link.GlobalRegisters;
import dev.mmixls.core.mmix.gnu.parse.Directive;
import dev.mmixls.core.mmix.gnu.parse.StatementPlan;
import dev.mmixls.core.mmix.isa.Mmix;
import dev.mmixls.core.mmix.isa.MmixCode;
import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.model.Operation;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Builds the code that the lints read, from the user's sections. */
final class LintCodeBuilder {

  private static final int NONE = -1;

  private final EncodedProgram assembly;
  private final ProgramValues values;
  private final MmixCode code;
  private final ProgramConventions conventions;
  private final LintInstructions instructions;

  /** By unit and index, the position of each of the user's statements among those assembled. */
  private final int[][] positions;

  /** The flags of the labels since the last item. */
  private int labels;

  /** The index of the section's last instruction. */
  private int before;

  private long previousAddress;
  private long nextRoutine;

  private LintCodeBuilder(EncodedProgram assembly, ProgramConventions conventions) {
    this.assembly = assembly;
    this.values = assembly.values();
    SymbolDefinition entry = assembly.linked().entry();
    this.conventions = conventions;
    List<AssembledUnit> own = assembly.linked().own();
    positions = new int[own.size()][];
    int count = 0;
    for (AssembledUnit unit : own) {
      StatementList statements = unit.translation.statements;
      int[] row = new int[statements.size()];
      for (int index = 0; index < row.length; index++) {
        row[index] = statements.isDormant(index) ? NONE : count++;
      }
      positions[unit.translation.number] = row;
    }
    code =
        new MmixCode(
            count,
            assembly.linked().registers().threshold(),
            entry == null ? null : values.valueOf(entry).bits());
    instructions = new LintInstructions(assembly, code);
  }

  static MmixCode build(EncodedProgram assembly, ProgramConventions conventions) {
    LintCodeBuilder builder = new LintCodeBuilder(assembly, conventions);
    System.arraycopy(
        assembly.linked().registers().initialContents(),
        0,
        builder.code.globals,
        0,
        LintInstructions.UNKNOWN_BASE);
    for (Section section : assembly.linked().sections()) {
      if (!section.unit().isBuiltIn) {
        builder.add(section);
      }
    }
    return builder.code;
  }

  private void add(Section section) {
    labels = 0;
    before = NONE;
    previousAddress = Long.MAX_VALUE;
    nextRoutine = Long.MIN_VALUE;
    for (int position = 0; position < section.statementCount(); position++) {
      int index = section.indexAt(position);
      if (index < 0) {
        continue;
      }
      StatementPlan plan = assembly.holdingPlanOf(section.unit(), index);
      if (plan != null) {
        addPlanned(section, index, plan);
      } else {
        addEvaluated(section, section.unit().statements.get(index));
      }
    }
  }

  private void addPlanned(Section section, int index, StatementPlan plan) {
    TranslationUnit unit = section.unit();
    if (plan.label != null) {
      noteLabel(values.labelOf(unit, index));
    }
    switch (plan.kind) {
      case INSTRUCTION, SPECIAL_ACCESS, RELATIVE -> addInstruction(section, index, plan);
      case BASED -> {
        noteIfTaken(values.referredBy(unit, index));
        addInstruction(section, index, plan);
      }
      case DATA -> addData(section, index);
      case DATA_REFERENCE, LEB_REFERENCE -> {
        noteIfTaken(values.referredBy(unit, index));
        addData(section, index);
      }
      default -> {}
    }
  }

  private void addEvaluated(Section section, GnuStatement statement) {
    Placement placement = values.placementOf(statement);
    SymbolDefinition label =
        placement.labelled() != null ? placement.labelled() : placement.named();
    if (label != null && values.valueOf(label).equals(values.locationOf(statement))) {
      noteLabel(label);
    }
    boolean isData =
        values.sizeOf(statement) > 0
            && statement.operation() instanceof Directive
            && statement.operation() != Directive.LOC
            && !statement.isPadding();
    if (isData || GlobalRegisters.isDeclaration(statement) || values.usesBase(statement)) {
      for (int i = 0; i < statement.operandCount(); i++) {
        noteIfTaken(values.term(statement, i));
      }
    }
    if (isData) {
      addData(section, statement.index);
    } else if (assembly.encodingOf(statement).words.length > 0) {
      addInstruction(section, statement.index, null);
    }
  }

  private void noteLabel(@Nullable SymbolDefinition label) {
    if (label != null) {
      labels |= MmixCode.LABELLED | (label.isAnonymous ? 0 : MmixCode.NAMED);
    }
  }

  private void noteIfTaken(ExpressionValue term) {
    if (term.is(ExpressionValue.Kind.ADDRESS) && Mmix.isInTextSegment(term.bits())) {
      code.taken.add(term.bits());
    }
  }

  /** The flags that any next item of a unit has. */
  private int takeFlags(TranslationUnit unit) {
    int flags = labels | (unit.source.compiled ? MmixCode.COMPILED : 0);
    labels = 0;
    return flags;
  }

  private void addData(Section section, int index) {
    if (section.isInTextSegment()) {
      TranslationUnit unit = section.unit();
      boolean asCode =
          unit.statements.operationOf(index) instanceof Directive data && data.unit() == 4;
      code.add(
          values.extentsOf(unit).addressOf(index),
          asCode ? assembly.encodingOf(unit, index).byteAt(0) << 24 : 0,
          positions[unit.number][index],
          takeFlags(unit) | MmixCode.DATA);
    }
  }

  private void addInstruction(Section section, int index, @Nullable StatementPlan plan) {
    if (!section.isInTextSegment()) {
      return;
    }
    TranslationUnit unit = section.unit();
    long address = values.extentsOf(unit).addressOf(index);
    if (address > nextRoutine || address < previousAddress) {
      nextRoutine = conventions.nextRoutine(address);
    }
    previousAddress = address;
    int flags = neverReturns(unit, index, plan) ? MmixCode.NO_RETURN : 0;
    if (address == nextRoutine) {
      flags |= MmixCode.ROUTINE | (conventions.hasStack() ? MmixCode.FUNCTION : 0);
    }
    flags |= takeFlags(unit);
    int position = positions[unit.number][index];
    if (plan == null) {
      instructions.addEvaluated(unit.statements.get(index), position, flags);
    } else if (plan.kind == StatementPlan.Kind.RELATIVE || plan.kind == StatementPlan.Kind.BASED) {
      instructions.addWithReference(unit, index, plan, position, flags);
    } else {
      code.add(address, plan.word, position, flags);
    }
    before = index;
  }

  private boolean neverReturns(TranslationUnit unit, int index, @Nullable StatementPlan plan) {
    Operation operation = unit.statements.operationOf(index);
    if (operation == Mnemonic.PUSHJ || operation == Mnemonic.JMP) {
      return plan != null
          ? NoReturnFunctions.isNamedBy(unit, index, values)
          : NoReturnFunctions.isNamedBy(unit.statements.get(index), values);
    }
    if (operation != Mnemonic.PUSHGO && operation != Mnemonic.GO) {
      return false;
    }
    GnuStatement statement = unit.statements.get(index);
    // Without a label, control must come from the instruction before.
    return NoReturnFunctions.isNamedBy(statement, values)
        || (labels == 0
            && before != NONE
            && NoReturnFunctions.isLoadedFor(statement, unit.statements.get(before), values));
  }
}
