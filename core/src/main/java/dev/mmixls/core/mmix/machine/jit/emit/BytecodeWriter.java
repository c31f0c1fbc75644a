package dev.mmixls.core.mmix.machine.jit.emit;

import dev.mmixls.core.mmix.machine.jit.runtime.RuntimeMethod;
import dev.mmixls.core.mmix.machine.jit.translate.Condition;
import dev.mmixls.core.mmix.machine.jit.translate.Operand;
import dev.mmixls.core.mmix.machine.jit.translate.Operand.Variable;
import dev.mmixls.core.mmix.machine.jit.translate.RegisterFlow;
import dev.mmixls.core.mmix.machine.state.Registers;
import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Writes operands, assignments and jumps in the body of {@link CompiledRegion#run}. */
final class BytecodeWriter {
  // The method's variables. The first three are its parameters, and cached registers come last.
  private static final int TALLY = 1;
  private static final int NEXT = 3;
  private static final int LOCALS = 5;
  private static final int FIRST = 7;
  private static final int SECOND = 9;
  private static final int ROOM = 11;

  /** The place of $0 in the ring, modulo its size. */
  private static final int BASE = 13;

  private static final int CACHED = 14;
  private static final int MAX_STACK = 24;

  final MethodVisitor out;
  private final String className;
  private final long cached;

  /** Gives every variable a value at once, so that all stack map frames are the same. */
  BytecodeWriter(MethodVisitor out, String className, long cached) {
    this.out = out;
    this.className = className;
    this.cached = cached;
    List<Object> types = new ArrayList<>(List.of(className));
    for (int slot = TALLY; slot < slotCount(); slot += slot == BASE ? 1 : 2) {
      types.add(slot == BASE ? Opcodes.INTEGER : Opcodes.LONG);
      if (slot >= FIRST) {
        out.visitInsn(slot == BASE ? Opcodes.ICONST_0 : Opcodes.LCONST_0);
        out.visitVarInsn(slot == BASE ? Opcodes.ISTORE : Opcodes.LSTORE, slot);
      }
    }
    out.visitFrame(Opcodes.F_FULL, types.size(), types.toArray(), 0, null);
  }

  private int slotCount() {
    return CACHED + 2 * Long.bitCount(cached);
  }

  /** Ends the method, and returns its length in bytes. */
  int finish() {
    Label end = new Label();
    out.visitLabel(end);
    out.visitMaxs(MAX_STACK, slotCount());
    return end.getOffset();
  }

  void place(Label label) {
    out.visitLabel(label);
    out.visitFrame(Opcodes.F_SAME, 0, null, 0, null);
  }

  /** Places a label that is reached with one int on the stack. */
  void placeWithInteger(Label label) {
    out.visitLabel(label);
    out.visitFrame(Opcodes.F_SAME1, 0, null, 1, new Object[] {Opcodes.INTEGER});
  }

  void jump(Label target) {
    out.visitJumpInsn(Opcodes.GOTO, target);
  }

  void jumpIf(Condition condition, Label target) {
    push(condition.left());
    push(condition.right());
    out.visitInsn(Opcodes.LCMP);
    int opcode =
        switch (condition.relation()) {
          case LESS -> Opcodes.IFLT;
          case EQUAL -> Opcodes.IFEQ;
          case GREATER -> Opcodes.IFGT;
          case NOT_LESS -> Opcodes.IFGE;
          case NOT_EQUAL -> Opcodes.IFNE;
          case NOT_GREATER -> Opcodes.IFLE;
        };
    out.visitJumpInsn(opcode, target);
  }

  void jumpIfBudgetIsSpent(Label target) {
    pushTally();
    out.visitInsn(Opcodes.LCONST_0);
    out.visitInsn(Opcodes.LCMP);
    out.visitJumpInsn(Opcodes.IFLT, target);
  }

  void pushTally() {
    out.visitVarInsn(Opcodes.LLOAD, TALLY);
  }

  void addToTally(long amount) {
    if (amount != 0) {
      pushTally();
      pushOcta(amount);
      out.visitInsn(Opcodes.LADD);
      out.visitVarInsn(Opcodes.LSTORE, TALLY);
    }
  }

  void countBlock(int index) {
    pushElement(RegionConstant.BLOCK_COUNTS, index);
    out.visitInsn(Opcodes.DUP2);
    out.visitInsn(Opcodes.LALOAD);
    out.visitInsn(Opcodes.LCONST_1);
    out.visitInsn(Opcodes.LADD);
    out.visitInsn(Opcodes.LASTORE);
  }

  /** Finds the frame's place in the ring, and the room there, from rO and rS. */
  void locateFrame() {
    pushStackField("offset");
    out.visitInsn(Opcodes.L2I);
    pushInteger(3);
    out.visitInsn(Opcodes.ISHR);
    out.visitVarInsn(Opcodes.ISTORE, BASE);
    pushStackField("spilled");
    pushStackField("offset");
    out.visitInsn(Opcodes.LSUB);
    out.visitVarInsn(Opcodes.LSTORE, ROOM);
    assign(Variable.ROOM, Variable.ROOM.shiftedRight(3).plus(Operand.of(Registers.RING_MASK)));
  }

  private void pushStackField(String name) {
    pushConstant(RegionConstant.REGISTERS);
    out.visitFieldInsn(Opcodes.GETFIELD, RegionConstant.REGISTERS.internalName, name, "J");
  }

  void moveFrame(int registers) {
    out.visitIincInsn(BASE, registers);
  }

  void loadFromRing(long registers) {
    for (long rest = registers; rest != 0; rest &= rest - 1) {
      pushRingElement(Long.numberOfTrailingZeros(rest));
      out.visitInsn(Opcodes.LALOAD);
      out.visitVarInsn(Opcodes.LSTORE, slotOf(Long.lowestOneBit(rest)));
    }
  }

  void storeInRing(long registers) {
    for (long rest = registers; rest != 0; rest &= rest - 1) {
      pushRingElement(Long.numberOfTrailingZeros(rest));
      out.visitVarInsn(Opcodes.LLOAD, slotOf(Long.lowestOneBit(rest)));
      out.visitInsn(Opcodes.LASTORE);
    }
  }

  void assign(Operand place, Operand value) {
    int slot = slotOf(place);
    if (slot < 0) {
      pushElement(place);
      push(value);
      out.visitInsn(Opcodes.LASTORE);
    } else {
      push(value);
      out.visitVarInsn(Opcodes.LSTORE, slot);
    }
  }

  void push(Operand operand) {
    if (operand instanceof Operand.Constant constant) {
      pushOcta(constant.value());
    } else if (operand instanceof Operand.Binary binary) {
      pushBinary(binary);
    } else if (operand instanceof Operand.Call call) {
      RuntimeMethod method = call.method();
      RegionConstant receiver = RegionConstant.receiverOf(method);
      pushConstant(receiver);
      for (Operand argument : call.arguments()) {
        push(argument);
      }
      out.visitMethodInsn(
          Opcodes.INVOKEVIRTUAL,
          receiver.internalName,
          method.methodName,
          method.descriptor,
          false);
    } else if (slotOf(operand) < 0) {
      pushElement(operand);
      out.visitInsn(Opcodes.LALOAD);
    } else {
      out.visitVarInsn(Opcodes.LLOAD, slotOf(operand));
    }
  }

  private void pushBinary(Operand.Binary binary) {
    int opcode =
        switch (binary.operator()) {
          case ADD -> Opcodes.LADD;
          case SUBTRACT -> Opcodes.LSUB;
          case MULTIPLY -> Opcodes.LMUL;
          case AND -> Opcodes.LAND;
          case OR -> Opcodes.LOR;
          case XOR -> Opcodes.LXOR;
          case SHIFT_LEFT -> Opcodes.LSHL;
          case SHIFT_RIGHT -> Opcodes.LSHR;
          case SHIFT_RIGHT_UNSIGNED -> Opcodes.LUSHR;
          case COMPARE -> Opcodes.LCMP;
        };
    push(binary.left());
    if (opcode == Opcodes.LSHL || opcode == Opcodes.LSHR || opcode == Opcodes.LUSHR) {
      pushInteger((int) ((Operand.Constant) binary.right()).value());
    } else {
      push(binary.right());
    }
    out.visitInsn(opcode);
    if (opcode == Opcodes.LCMP) {
      out.visitInsn(Opcodes.I2L);
    }
  }

  /** The JVM variable that holds an operand, or -1 if it is an element of an array. */
  private int slotOf(Operand operand) {
    if (operand instanceof Variable variable) {
      return switch (variable) {
        case FIRST -> FIRST;
        case SECOND -> SECOND;
        case NEXT -> NEXT;
        case LOCALS -> LOCALS;
        case ROOM -> ROOM;
      };
    }
    long mask = RegisterFlow.maskOf(operand);
    return mask == 0 ? -1 : slotOf(mask);
  }

  private int slotOf(long mask) {
    return CACHED + 2 * Long.bitCount(cached & (mask - 1));
  }

  /** Pushes the array and the index of a register. */
  private void pushElement(Operand register) {
    if (register instanceof Operand.Local local) {
      pushRingElement(local.number());
    } else if (register instanceof Operand.Global global) {
      pushElement(RegionConstant.GLOBALS, global.number());
    } else if (register instanceof Operand.Rewritten operand) {
      pushElement(RegionConstant.REWRITTEN_OPERANDS, operand.slot());
    } else {
      pushElement(RegionConstant.SPECIALS, ((Operand.Special) register).code());
    }
  }

  private void pushElement(RegionConstant array, int index) {
    pushConstant(array);
    pushInteger(index);
  }

  private void pushRingElement(int local) {
    pushConstant(RegionConstant.RING);
    out.visitVarInsn(Opcodes.ILOAD, BASE);
    if (local != 0) {
      pushInteger(local);
      out.visitInsn(Opcodes.IADD);
    }
    pushInteger(Registers.RING_MASK);
    out.visitInsn(Opcodes.IAND);
  }

  private void pushConstant(RegionConstant constant) {
    out.visitFieldInsn(Opcodes.GETSTATIC, className, constant.name(), constant.descriptor);
  }

  void pushInteger(int value) {
    if (value >= 0 && value <= 5) {
      out.visitInsn(Opcodes.ICONST_0 + value);
    } else {
      out.visitIntInsn(value == (byte) value ? Opcodes.BIPUSH : Opcodes.SIPUSH, value);
    }
  }

  private void pushOcta(long value) {
    if (value == 0 || value == 1) {
      out.visitInsn(Opcodes.LCONST_0 + (int) value);
    } else {
      out.visitLdcInsn(value);
    }
  }
}
