package dev.mmixls.core.mmix.machine.jit.emit;

import dev.mmixls.core.mmix.machine.jit.runtime.RuntimeMethod;
import dev.mmixls.core.mmix.machine.jit.translate.Block;
import dev.mmixls.core.mmix.machine.jit.translate.Condition;
import dev.mmixls.core.mmix.machine.jit.translate.Condition.Relation;
import dev.mmixls.core.mmix.machine.jit.translate.Operand;
import dev.mmixls.core.mmix.machine.jit.translate.Operand.Variable;
import dev.mmixls.core.mmix.machine.jit.translate.RegisterFlow;
import dev.mmixls.core.mmix.machine.jit.translate.Statement;
import org.objectweb.asm.Label;

/** Writes the statements of a block. */
final class StatementWriter {
  /** Clearing more registers than this is worth a test whether any is marginal. */
  private static final int FEW_REGISTERS = 3;

  private final BytecodeWriter code;
  private final ExitWriter exits;
  private final boolean spills;

  StatementWriter(BytecodeWriter code, ExitWriter exits, boolean spills) {
    this.code = code;
    this.exits = exits;
    this.spills = spills;
  }

  /** {@code owed} is what any exit has to add to the tally for the blocks before. */
  void write(Block block, long owed) {
    long dirty = block.dirty;
    for (Statement statement : block.statements) {
      if (statement instanceof Statement.Assign assign) {
        code.assign(assign.place(), assign.value());
      } else if (statement instanceof Statement.DeclineIf decline) {
        code.jumpIf(decline.condition(), exits.labelFor(decline.exit(), owed, dirty));
      } else if (statement instanceof Statement.ClearMarginal gap) {
        clear(gap);
      } else if (spills && statement instanceof Statement.MakeRoom claim) {
        makeRoom(claim.locals(), exits.labelFor(claim.exit(), owed, dirty));
      }
      dirty |= RegisterFlow.writtenBy(statement);
    }
  }

  /** Writes plain arithmetic so that it has no effect unless the mask is all ones. */
  void writeMasked(Block block, Operand mask) {
    for (Statement statement : block.statements) {
      Statement.Assign assign = (Statement.Assign) statement;
      code.assign(assign.place(), mask.select(assign.value(), assign.place()));
    }
  }

  private void clear(Statement.ClearMarginal gap) {
    Label done = new Label();
    boolean isTested = gap.end() - gap.first() > FEW_REGISTERS;
    if (isTested) {
      code.jumpIf(new Condition(Variable.LOCALS, Relation.NOT_LESS, Operand.of(gap.end())), done);
    }
    for (int register = gap.first(); register < gap.end(); register++) {
      code.assign(new Operand.Local(register), Operand.unlessMarginal(register));
    }
    if (isTested) {
      code.place(done);
    }
  }

  private void makeRoom(int locals, Label otherwise) {
    Label done = new Label();
    code.jumpIf(new Condition(Variable.ROOM, Relation.NOT_LESS, Operand.of(locals)), done);
    code.assign(Variable.ROOM, Operand.call(RuntimeMethod.SPILL, Operand.of(locals)));
    code.jumpIf(Condition.isNegative(Variable.ROOM), otherwise);
    code.place(done);
  }
}
