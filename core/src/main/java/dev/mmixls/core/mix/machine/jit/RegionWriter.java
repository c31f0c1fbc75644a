package dev.mmixls.core.mix.machine.jit;

import static dev.mmixls.core.mix.machine.jit.BytecodeWriter.BYTES;
import static dev.mmixls.core.mix.machine.jit.BytecodeWriter.COMPARISON;
import static dev.mmixls.core.mix.machine.jit.BytecodeWriter.FIRST_REGISTER;
import static dev.mmixls.core.mix.machine.jit.BytecodeWriter.FUEL;
import static dev.mmixls.core.mix.machine.jit.BytecodeWriter.M;
import static dev.mmixls.core.mix.machine.jit.BytecodeWriter.NEXT;
import static dev.mmixls.core.mix.machine.jit.BytecodeWriter.OVERFLOW;
import static dev.mmixls.core.mix.machine.jit.BytecodeWriter.VALUE;
import static java.util.Objects.requireNonNull;
import static org.objectweb.asm.Opcodes.DUP2;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IALOAD;
import static org.objectweb.asm.Opcodes.IASTORE;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFGE;
import static org.objectweb.asm.Opcodes.IFGT;
import static org.objectweb.asm.Opcodes.IFLE;
import static org.objectweb.asm.Opcodes.IFLT;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.IXOR;
import static org.objectweb.asm.Opcodes.LADD;
import static org.objectweb.asm.Opcodes.LALOAD;
import static org.objectweb.asm.Opcodes.LASTORE;
import static org.objectweb.asm.Opcodes.LCMP;
import static org.objectweb.asm.Opcodes.LCONST_0;
import static org.objectweb.asm.Opcodes.LCONST_1;

import dev.mmixls.core.mix.isa.Opcode;
import dev.mmixls.core.mix.machine.state.InstructionTimes;
import dev.mmixls.core.mix.machine.state.Processor;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.Label;

/**
 * Writes a region's method: its blocks, and the jumps between them. A forward jump is direct. Every
 * other goes through one switch, which is the only loop and has the only test of the fuel.
 */
final class RegionWriter {
  /** What skips a jump on less, equal, greater and their opposites, in the order of F. */
  private static final int[] SKIPS = {IFGE, IFNE, IFLE, IFLT, IFEQ, IFGT};

  private static final int JSJ = 1;
  private static final int JOV = 2;
  private static final int JNOV = 3;
  private static final int JL = 4;
  private static final int EVEN = 6;

  /** The way out of an instruction that is left to the interpreter. */
  private record Decline(Label label, int address, long paidBack) {}

  private final RegionPlan plan;
  private final BytecodeWriter code;
  private final Processor cpu;
  private final InstructionTimes times;
  private final Instrumentation instrumentation;
  private final Map<Integer, Label> labels = new HashMap<>();
  private final List<Decline> declines = new ArrayList<>();
  private final Label dispatch = new Label();
  private final Label leave = new Label();

  private final Label sharedJump = new Label();

  RegionWriter(
      RegionPlan plan,
      BytecodeWriter code,
      Processor cpu,
      InstructionTimes times,
      Instrumentation instrumentation) {
    this.plan = plan;
    this.code = code;
    this.cpu = cpu;
    this.times = times;
    this.instrumentation = instrumentation;
  }

  /** Leaves the result on the stack. */
  void write() {
    for (SeenInstruction instruction : plan.instructions) {
      labels.put(instruction.address(), new Label());
    }
    loadState();
    writeDispatch();
    for (SeenInstruction instruction : plan.instructions) {
      writeInstruction(instruction);
    }
    if (instrumentation.tracksCalls()) {
      writeSharedTracking();
    }
    for (Decline decline : declines) {
      code.place(decline.label());
      code.charge(decline.paidBack());
      code.push(~decline.address()).store(NEXT).jump(GOTO, leave);
    }
    code.place(leave);
    storeState();
    code.load(FUEL);
  }

  private void loadState() {
    for (int r = 0; r <= Processor.J; r++) {
      code.push(RegionField.REGISTERS).push(r).op(IALOAD).store(FIRST_REGISTER + r);
    }
    code.push(RegionField.CPU).call(RuntimeMethod.NEXT).store(NEXT);
    code.push(RegionField.CPU).call(RuntimeMethod.OVERFLOW).store(OVERFLOW);
    code.push(RegionField.CPU).call(RuntimeMethod.COMPARISON).store(COMPARISON);
    code.op(LCONST_0).store(BYTES).push(0).store(M).push(0).store(VALUE);
  }

  private void storeState() {
    for (int r = 0; r <= Processor.J; r++) {
      code.push(RegionField.REGISTERS).push(r).load(FIRST_REGISTER + r).op(IASTORE);
    }
    code.push(RegionField.CPU).load(NEXT).load(OVERFLOW).load(COMPARISON).call(RuntimeMethod.LEAVE);
  }

  private void writeDispatch() {
    int[] entries = plan.entries();
    Label[] cases = new Label[entries.length];
    for (int i = 0; i < entries.length; i++) {
      cases[i] = labelOf(entries[i]);
    }
    code.place(dispatch);
    code.load(FUEL).op(LCONST_0).op(LCMP).jump(IFLT, leave);
    code.load(NEXT).switchOn(entries, cases, leave);
  }

  private Label labelOf(int address) {
    return requireNonNull(labels.get(address));
  }

  private void writeInstruction(SeenInstruction instruction) {
    int at = instruction.address();
    code.place(labelOf(at));
    if (plan.startsBlock(at)) {
      code.charge(plan.costFrom(at));
      if (instrumentation.countsBlocks()) {
        code.push(RegionField.COUNTS).push(at - plan.start);
        code.op(DUP2).op(LALOAD).op(LCONST_1).op(LADD).op(LASTORE);
      }
    }
    if (instruction.operationVaries()) {
      writeChoiceOfOperations(instruction);
    } else {
      writeOperation(instruction, instruction.words().get(0));
    }
    if (!plan.contains(at + 1)) {
      goTo(at, at + 1);
    }
  }

  private void writeChoiceOfOperations(SeenInstruction instruction) {
    Label done = new Label();
    for (int word : instruction.words()) {
      if (InstructionWriter.accepts(word, times)) {
        Label other = new Label();
        code.push(RegionField.MEMORY).push(instruction.address()).op(IALOAD);
        code.push(word).op(IXOR).mask(SeenInstruction.OPERATION_BITS).jump(IFNE, other);
        writeOperation(instruction, word);
        code.jump(GOTO, done);
        code.place(other);
      }
    }
    code.jump(GOTO, decline(instruction, 0));
    code.place(done);
  }

  private Label decline(SeenInstruction instruction, long paidBack) {
    Label label = new Label();
    declines.add(new Decline(label, instruction.address(), paidBack));
    return label;
  }

  private void writeOperation(SeenInstruction instruction, int word) {
    long excess = (long) (plan.timeCharged(instruction) - times.of(word)) << RegionPlan.TIME_SHIFT;
    code.charge(-excess);
    OperandWriter operand = new OperandWriter(code, instruction, word);
    if (SeenInstruction.isJump(word)) {
      writeJump(instruction, word, operand);
    } else {
      new InstructionWriter(code, operand, word).write();
    }
    if (operand.mayDecline()) {
      declines.add(new Decline(operand.decline(), instruction.address(), excess));
    }
  }

  private void writeJump(SeenInstruction instruction, int word, OperandWriter operand) {
    int at = instruction.address();
    int field = Opcode.field(word);
    boolean onRegister = Opcode.code(word) != Opcode.JUMP;
    boolean clearsOverflow = !onRegister && (field == JOV || field == JNOV);
    Label skip = new Label();
    operand.computeTarget();
    if (onRegister) {
      skipUnlessRegister(FIRST_REGISTER + (word & 7), field, skip);
    } else if (clearsOverflow) {
      code.load(OVERFLOW).push(0).store(OVERFLOW).jump(field == JOV ? IFEQ : IFNE, skip);
    } else if (field >= JL) {
      code.load(COMPARISON).jump(SKIPS[field - JL], skip);
    }
    if (setsJ(word)) {
      code.push(at + 1).store(FIRST_REGISTER + Processor.J);
    }
    if (instrumentation.tracksCalls()) {
      trackCall(instruction, word, operand);
    }
    if (instruction.hasConstantM(word)) {
      goTo(at, Opcode.address(word));
    } else {
      operand.pushM().store(NEXT).jump(GOTO, dispatch);
    }
    code.place(skip);
  }

  private static boolean setsJ(int word) {
    return Opcode.code(word) != Opcode.JUMP || Opcode.field(word) != JSJ;
  }

  private void skipUnlessRegister(int register, int field, Label skip) {
    if (field >= EVEN) {
      code.load(register).mask(1).jump(field == EVEN ? IFNE : IFEQ, skip);
    } else {
      code.load(register).call(RuntimeMethod.NUMBER).jump(SKIPS[field], skip);
    }
  }

  /**
   * HotSpot inlines only so much into a region, so the jumps that need the whole rule share one
   * call to it. They come with their own address in VALUE and the target in NEXT.
   */
  private void writeSharedTracking() {
    code.place(sharedJump);
    code.push(RegionField.CALLS).load(VALUE).load(NEXT);
    code.call(RuntimeMethod.NOTE_JUMP).jump(GOTO, dispatch);
  }

  /** Most jumps are known here to be calls, or to be neither calls nor returns. */
  private void trackCall(SeenInstruction instruction, int word, OperandWriter operand) {
    int at = instruction.address();
    int target = Opcode.address(word);
    boolean isConstant = instruction.hasConstantM(word);
    boolean mayReturn = !isConstant || !cpu.calls.cannotReturn(at, word);
    if (!mayReturn && plan.fixesOperationAt(target)) {
      if (setsJ(word) && Opcode.code(cpu.memory[target]) == Opcode.STJ) {
        code.push(RegionField.CALLS).push(at).push(target).call(RuntimeMethod.NOTE_CALL);
      }
      return;
    }
    Label done = new Label();
    if (mayReturn) {
      code.push(RegionField.CALLS).push(at);
      operand.pushM().call(RuntimeMethod.NOTE_RETURN).jump(IFNE, done);
    }
    if (isConstant && target > at && plan.contains(target)) {
      // The switch has no case for the target of a direct jump.
      code.push(RegionField.CALLS).push(at).push(target).call(RuntimeMethod.NOTE_JUMP);
    } else {
      operand.pushM().store(NEXT).push(at).store(VALUE).jump(GOTO, sharedJump);
    }
    code.place(done);
  }

  private void goTo(int at, int target) {
    if (!plan.contains(target)) {
      code.push(target).store(NEXT).jump(GOTO, leave);
    } else if (target > at) {
      code.jump(GOTO, labelOf(target));
    } else {
      code.push(target).store(NEXT).jump(GOTO, dispatch);
    }
  }
}
