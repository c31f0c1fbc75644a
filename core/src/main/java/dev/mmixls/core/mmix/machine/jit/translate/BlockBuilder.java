package dev.mmixls.core.mmix.machine.jit.translate;

import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.mmix.machine.jit.runtime.Exit;
import dev.mmixls.core.mmix.machine.jit.runtime.RuntimeMethod;
import dev.mmixls.core.mmix.machine.jit.runtime.Tally;
import java.util.ArrayList;
import java.util.List;

/** Gathers the statements of a block, and keeps track of rL and of the cost so far. */
final class BlockBuilder {
  private final long start;
  private final int localsAtStart;
  private final int length;
  private final int firstGlobal;
  private final RewrittenCode rewritten;
  private final List<Statement> statements = new ArrayList<>();
  private int done;
  private long tally;
  private int locals;

  /** The index of a test for room in the ring that no other way out has followed yet, or -1. */
  private int lastRoomTest = -1;

  BlockBuilder(long start, int length, int locals, int firstGlobal, RewrittenCode rewritten) {
    this.rewritten = rewritten;
    this.start = start;
    this.length = length;
    this.localsAtStart = locals;
    this.locals = locals;
    this.firstGlobal = firstGlobal;
  }

  /** The address of the instruction being translated. */
  long address() {
    return start + 4L * done;
  }

  int locals() {
    return locals;
  }

  long tally() {
    return tally;
  }

  boolean isGlobal(int register) {
    return register >= firstGlobal;
  }

  Operand read(int register) {
    if (isGlobal(register)) {
      return new Operand.Global(register);
    }
    return register < locals ? new Operand.Local(register) : Operand.zero();
  }

  Operand immediate(int word) {
    return rewritten.operandOf(address(), word);
  }

  /** The value is computed after any spill, so it must not come from memory. */
  void write(int register, Operand value) {
    if (isGlobal(register)) {
      assign(new Operand.Global(register), value);
    } else {
      writeLocal(register, value);
    }
  }

  void writeLocal(int register, Operand value) {
    if (register >= locals) {
      makeRoom(register + 1);
      for (int marginal = locals; marginal < register; marginal++) {
        assign(new Operand.Local(marginal), Operand.zero());
      }
      locals = register + 1;
    }
    assign(new Operand.Local(register), value);
  }

  private void makeRoom(int count) {
    if (lastRoomTest < 0) {
      lastRoomTest = statements.size();
      statements.add(new Statement.MakeRoom(count, declined()));
    } else {
      // Nothing since that test can see memory or stop, so it may as well spill for both.
      Exit exit = ((Statement.MakeRoom) statements.get(lastRoomTest)).exit();
      statements.set(lastRoomTest, new Statement.MakeRoom(count, exit));
    }
  }

  void assign(Operand place, Operand value) {
    statements.add(new Statement.Assign(place, value));
  }

  /** The result of a method that may decline. */
  Operand attempt(RuntimeMethod method, Operand... arguments) {
    assign(Operand.Variable.FIRST, Operand.call(method, arguments));
    declineIf(Condition.isDeclined(Operand.Variable.FIRST));
    return Operand.Variable.FIRST;
  }

  void declineIf(Condition condition) {
    statements.add(new Statement.DeclineIf(condition, declined()));
    lastRoomTest = -1;
  }

  /** The exit that leaves the present instruction to the interpreter. */
  Exit declined() {
    return new Exit(address(), locals, tally, Exit.NO_JUMP, length - done);
  }

  void storeLocals() {
    statements.add(new Statement.StoreLocals());
  }

  /** Ends an instruction. */
  void count(Mnemonic mnemonic) {
    tally += Tally.of(mnemonic);
    done++;
  }

  Block endWith(Ending ending) {
    return new Block(start, localsAtStart, length, statements, ending);
  }
}
