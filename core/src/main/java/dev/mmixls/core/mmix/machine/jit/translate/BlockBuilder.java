package dev.mmixls.core.mmix.machine.jit.translate;

import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.mmix.machine.jit.runtime.Exit;
import dev.mmixls.core.mmix.machine.jit.runtime.InlinedCall;
import dev.mmixls.core.mmix.machine.jit.runtime.RuntimeMethod;
import dev.mmixls.core.mmix.machine.jit.runtime.Tally;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gathers the statements of a block, and keeps track of the least rL and of the cost so far. */
final class BlockBuilder {
  private final Edge arrival;
  private final int length;
  private final int firstGlobal;
  private final boolean ignoresOverflow;
  private final RewrittenCode rewritten;
  private final List<Statement> statements = new ArrayList<>();
  private int done;
  private long tally;
  private int locals;

  /** The index of a test for room in the ring that no other way out has followed yet, or -1. */
  private int lastRoomTest = -1;

  BlockBuilder(Edge arrival, int length, CodeSurvey code, RewrittenCode rewritten) {
    this.rewritten = rewritten;
    this.arrival = arrival;
    this.length = length;
    this.locals = arrival.locals();
    this.firstGlobal = code.firstGlobal();
    this.ignoresOverflow = code.ignoresOverflow();
  }

  /** The inlined call that the block is part of. Its rL, like its registers, is the caller's. */
  @Nullable InlinedCall within() {
    return arrival.within();
  }

  /** The number that compiled code has for a register that is not global. */
  int renumber(int register) {
    return arrival.within() == null ? register : register + arrival.within().pushed();
  }

  int firstGlobal() {
    return firstGlobal;
  }

  /** The address of the instruction being translated. */
  long address() {
    return arrival.address() + 4L * done;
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
    int local = renumber(register);
    return local < locals ? new Operand.Local(local) : Operand.unlessMarginal(local);
  }

  Operand immediate(int word) {
    return rewritten.operandOf(address(), word);
  }

  /** The value is computed after any spill, so it must not come from memory. */
  void write(int register, Operand value) {
    if (isGlobal(register)) {
      assign(new Operand.Global(register), value);
    } else {
      writeLocal(renumber(register), value);
    }
  }

  private void writeLocal(int register, Operand value) {
    if (register >= locals) {
      makeRoom(register + 1);
      if (register > locals) {
        statements.add(new Statement.ClearMarginal(locals, register));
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

  void declineIfOverflow(Condition condition) {
    if (!ignoresOverflow) {
      declineIf(condition);
    }
  }

  void declineIf(Condition condition) {
    if (lastRoomTest >= 0 && isSettled(condition.left()) && isSettled(condition.right())) {
      // Tested that much sooner, it does not come between two spills.
      Exit sooner = ((Statement.MakeRoom) statements.get(lastRoomTest)).exit();
      statements.add(lastRoomTest++, new Statement.DeclineIf(condition, sooner));
    } else {
      statements.add(new Statement.DeclineIf(condition, declined()));
      lastRoomTest = -1;
    }
  }

  /** Whether an operand has had its value since the last test for room. */
  private boolean isSettled(Operand operand) {
    if (operand instanceof Operand.Binary binary) {
      return isSettled(binary.left()) && isSettled(binary.right());
    }
    for (Statement statement : statements.subList(lastRoomTest, statements.size())) {
      if (statement.writes(operand)) {
        return false;
      }
    }
    return !(operand instanceof Operand.Call);
  }

  /** The exit that leaves the present instruction to the interpreter. */
  Exit declined() {
    return exit(Exit.Kind.DECLINED, 0);
  }

  /** An exit before the present instruction. */
  Exit exit(Exit.Kind kind, int word) {
    return new Exit(kind, address(), within(), locals, tally, Exit.NO_JUMP, length - done, word, 0);
  }

  /** Ends an instruction. */
  void count(Mnemonic mnemonic) {
    tally += Tally.of(mnemonic);
    done++;
  }

  Block endWith(Ending ending) {
    return new Block(arrival, length, statements, ending);
  }
}
