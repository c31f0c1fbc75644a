package dev.mmixls.core.mix.machine.jit;

import static dev.mmixls.core.mix.machine.jit.BytecodeWriter.BYTES;
import static dev.mmixls.core.mix.machine.jit.BytecodeWriter.COMPARISON;
import static dev.mmixls.core.mix.machine.jit.BytecodeWriter.FIRST_REGISTER;
import static dev.mmixls.core.mix.machine.jit.BytecodeWriter.OVERFLOW;
import static dev.mmixls.core.mix.machine.jit.BytecodeWriter.VALUE;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.DUP2;
import static org.objectweb.asm.Opcodes.I2L;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.IALOAD;
import static org.objectweb.asm.Opcodes.IAND;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.IF_ICMPGE;
import static org.objectweb.asm.Opcodes.IOR;
import static org.objectweb.asm.Opcodes.ISUB;
import static org.objectweb.asm.Opcodes.IXOR;
import static org.objectweb.asm.Opcodes.LDIV;
import static org.objectweb.asm.Opcodes.LMUL;
import static org.objectweb.asm.Opcodes.LREM;
import static org.objectweb.asm.Opcodes.LSHL;
import static org.objectweb.asm.Opcodes.LUSHR;

import dev.mmixls.core.mix.isa.Opcode;
import dev.mmixls.core.mix.isa.Word;
import dev.mmixls.core.mix.machine.state.FloatingPoint;
import dev.mmixls.core.mix.machine.state.InstructionTimes;
import dev.mmixls.core.mix.machine.state.Processor;
import dev.mmixls.core.mix.machine.state.TenBytes;

/** Writes the code for an instruction that is no jump. */
final class InstructionWriter {
  private static final int A = FIRST_REGISTER + Processor.A;
  private static final int X = FIRST_REGISTER + Processor.X;
  private static final int I1 = FIRST_REGISTER + 1;
  private static final int NUM = 0;
  private static final int CHAR = 1;

  private final BytecodeWriter code;
  private final OperandWriter operand;
  private final int word;
  private final int field;

  /** The local of the register that a family's instruction names. */
  private final int register;

  InstructionWriter(BytecodeWriter code, OperandWriter operand, int word) {
    this.code = code;
    this.operand = operand;
    this.word = word;
    this.field = Opcode.field(word);
    this.register = FIRST_REGISTER + (word & 7);
  }

  /** Input and output, HLT, and UT-MIX's own specials and addressing stay with the interpreter. */
  static boolean accepts(int word, InstructionTimes times) {
    int opcode = Opcode.code(word);
    return times.of(word) != 0
        && Opcode.index(word) < Opcode.INDIRECT
        && (opcode < Opcode.JBUS || opcode > Opcode.JRED)
        && (opcode != Opcode.SPECIAL || Opcode.field(word) <= CHAR || times.isFloating(word));
  }

  void write() {
    int opcode = Opcode.code(word);
    int family = opcode < Opcode.LOAD || opcode == Opcode.STZ ? opcode : opcode & ~7;
    if (family == Opcode.SPECIAL || family == Opcode.SHIFT || family == Opcode.TRANSFER) {
      operand.computeNumber();
    } else if (family != Opcode.NOP) {
      operand.computeAddress();
    }
    switch (family) {
      case Opcode.NOP -> {}
      case Opcode.SPECIAL -> convert();
      case Opcode.SHIFT -> shift();
      case Opcode.MOVE -> move();
      case Opcode.LOAD, Opcode.LOAD_NEGATIVE -> load(family == Opcode.LOAD_NEGATIVE);
      case Opcode.STORE -> store(word & 7);
      case Opcode.STJ -> store(Processor.J);
      case Opcode.STZ -> store(Processor.ZERO);
      case Opcode.TRANSFER -> transfer();
      case Opcode.COMPARE -> compare();
      default -> arithmetic(opcode);
    }
  }

  private void load(boolean negates) {
    operand.pushField();
    if (negates) {
      code.push(Word.SIGN).op(IXOR);
    }
    if (register != A && register != X) {
      code.store(VALUE).load(VALUE).mask(Word.MAGNITUDE & ~Word.TWO_BYTES);
      code.jump(IFNE, operand.decline());
      code.load(VALUE);
    }
    code.store(register);
  }

  private void store(int source) {
    if (source == Processor.ZERO) {
      code.push(0);
    } else {
      code.load(FIRST_REGISTER + source);
    }
    operand.storeField();
  }

  private void compare() {
    if (field == Opcode.FLOATING) {
      code.load(A);
      operand.pushField().push(RegionField.MEMORY).push(FloatingPoint.EPSILON).op(IALOAD);
      code.call(RuntimeMethod.FLOATING_COMPARE).store(COMPARISON);
      return;
    }
    code.load(register);
    operand.takeField().call(RuntimeMethod.NUMBER);
    operand.pushField().call(RuntimeMethod.NUMBER).op(ISUB).store(COMPARISON);
  }

  /** F picks INC, DEC, ENT or ENN. */
  private void transfer() {
    if (field < 2) {
      code.load(register).call(RuntimeMethod.NUMBER);
      operand.pushM().op(field == 0 ? IADD : ISUB);
      setToSum(register);
      return;
    }
    if (operand.isConstant()) {
      code.push(JitRuntime.toWord(Opcode.address(word), word));
    } else {
      operand.pushM();
      operand.pushInstruction().call(RuntimeMethod.TO_WORD);
    }
    if (field == 3) {
      code.push(Word.SIGN).op(IXOR);
    }
    code.store(register);
  }

  private void setToSum(int target) {
    code.store(VALUE);
    if (target == A || target == X) {
      code.load(VALUE).call(RuntimeMethod.CARRY).load(OVERFLOW).op(IOR).store(OVERFLOW);
    } else {
      operand.declineUnlessWithin(VALUE, -Word.TWO_BYTES, Word.TWO_BYTES);
    }
    code.load(VALUE).load(target).call(RuntimeMethod.TO_WORD).store(target);
  }

  private void arithmetic(int opcode) {
    if (field == Opcode.LOGICAL) {
      logic(opcode);
    } else if (field == Opcode.FLOATING) {
      code.push(opcode).load(A);
      operand.pushField();
      setToFloatingResult(RuntimeMethod.FLOATING_ARITHMETIC);
    } else if (opcode == Opcode.MUL) {
      multiply();
    } else if (opcode == Opcode.DIV) {
      divide();
    } else {
      code.load(A).call(RuntimeMethod.NUMBER);
      operand.pushField().call(RuntimeMethod.NUMBER).op(opcode == Opcode.ADD ? IADD : ISUB);
      setToSum(A);
    }
  }

  private void setToFloatingResult(RuntimeMethod operation) {
    code.call(operation).op(DUP).mask(~FloatingPoint.OVERFLOW).store(A);
    code.mask(FloatingPoint.OVERFLOW).load(OVERFLOW).op(IOR).store(OVERFLOW);
  }

  private void logic(int opcode) {
    operand.pushField();
    if (opcode == Opcode.MUL) {
      code.push(Word.SIGN).op(IOR).load(A).op(IAND);
    } else {
      code.mask(Word.MAGNITUDE).load(A).op(opcode == Opcode.ADD ? IOR : IXOR);
    }
    code.store(A);
  }

  private void multiply() {
    operand.pushField().store(VALUE);
    pushMagnitude(A).op(I2L);
    pushMagnitude(VALUE).op(I2L).op(LMUL);
    code.load(A).load(VALUE).op(IXOR).op(DUP).store(A).store(X);
    setPair();
  }

  private void divide() {
    operand.pushField().store(VALUE);
    pushMagnitude(A);
    pushMagnitude(VALUE).jump(IF_ICMPGE, operand.decline());
    pushPair().store(BYTES).load(BYTES);
    pushMagnitude(VALUE).op(I2L).op(LREM).load(A).call(RuntimeMethod.LOW_HALF).store(X);
    code.load(BYTES);
    pushMagnitude(VALUE).op(I2L).op(LDIV);
    code.load(A).load(VALUE).op(IXOR).call(RuntimeMethod.LOW_HALF).store(A);
  }

  private void convert() {
    if (field == NUM) {
      pushPair().call(RuntimeMethod.DIGITS_TO_NUMBER).store(BYTES);
      code.load(BYTES).push(0).call(RuntimeMethod.HIGH_HALF).load(OVERFLOW).op(IOR).store(OVERFLOW);
      code.load(BYTES).load(A).call(RuntimeMethod.LOW_HALF).store(A);
    } else if (field == CHAR) {
      pushMagnitude(A).push(10).call(RuntimeMethod.DIGITS);
      setPair();
    } else {
      code.load(A);
      setToFloatingResult(field == Opcode.FLOATING ? RuntimeMethod.FLOT : RuntimeMethod.FIX);
    }
  }

  private void shift() {
    boolean isOfA = field < 2;
    if (isOfA) {
      pushMagnitude(A).op(I2L);
    } else {
      pushPair();
    }
    if (operand.isConstant() && !TenBytes.isRotation(field)) {
      code.push(TenBytes.bitsShifted(field, Opcode.address(word)))
          .op(field % 2 == 0 ? LSHL : LUSHR);
    } else {
      code.push(field);
      operand.pushM().call(RuntimeMethod.SHIFT);
    }
    if (isOfA) {
      code.load(A).call(RuntimeMethod.LOW_HALF).store(A);
    } else {
      setPair();
    }
  }

  private void move() {
    code.push(RegionField.CPU);
    operand.pushM().load(I1).call(RuntimeMethod.NUMBER).push(field).call(RuntimeMethod.MOVE);
    code.jump(IFEQ, operand.decline());
    code.load(I1).call(RuntimeMethod.NUMBER).push(field).op(IADD);
    code.load(I1).call(RuntimeMethod.TO_WORD).store(I1);
  }

  private BytecodeWriter pushMagnitude(int local) {
    return code.load(local).mask(Word.MAGNITUDE);
  }

  private BytecodeWriter pushPair() {
    return code.load(A).load(X).call(RuntimeMethod.PAIR);
  }

  /** Takes the magnitudes of rA and rX from the long on the stack. Their signs stay. */
  private void setPair() {
    code.op(DUP2).load(A).call(RuntimeMethod.HIGH_HALF).store(A);
    code.load(X).call(RuntimeMethod.LOW_HALF).store(X);
  }
}
