package dev.mmixls.core.mmix.machine.jit.emit;

import dev.mmixls.core.mmix.machine.jit.runtime.CompiledRegion;
import dev.mmixls.core.mmix.machine.jit.runtime.RuntimeMethod;
import dev.mmixls.core.mmix.machine.jit.translate.Condition;
import dev.mmixls.core.mmix.machine.jit.translate.Operand;
import dev.mmixls.core.mmix.machine.jit.translate.Operand.Variable;
import dev.mmixls.core.mmix.machine.jit.translate.RegisterFlow;
import dev.mmixls.core.mmix.machine.state.Registers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Writes operands, assignments and jumps in the body of {@link CompiledRegion#run}. */
final class BytecodeWriter {
  static final String REGION = Type.getInternalName(CompiledRegion.class);

  // The method's variables. The first five are its parameters, and cached registers come last.
  private static final int TALLY = 1;
  private static final int LOCALS = 3;
  private static final int ROOM = 5;
  private static final int BASE = 7;
  private static final int ENTRY = 8;
  private static final int FIRST = 9;
  private static final int SECOND = 11;
  private static final int NEXT = 13;
  private static final int CACHED = 15;
  private static final int MAX_STACK = 32;

  final MethodVisitor out;
  private final String className;
  private final long cached;

  /** Gives every variable a value at once, so that all stack map frames are the same. */
  BytecodeWriter(MethodVisitor out, String className, long cached) {
    this.out = out;
    this.className = className;
    this.cached = cached;
    List<Object> types = new ArrayList<>(List.of(className));
    types.addAll(
        List.of(Opcodes.LONG, Opcodes.LONG, Opcodes.LONG, Opcodes.INTEGER, Opcodes.INTEGER));
    for (int slot = FIRST; slot < slotCount(); slot += 2) {
      types.add(Opcodes.LONG);
      out.visitInsn(Opcodes.LCONST_0);
      out.visitVarInsn(Opcodes.LSTORE, slot);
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

  void jumpToEntry(Label[] entries, boolean isFirstNext) {
    if (entries.length > 1) {
      out.visitVarInsn(Opcodes.ILOAD, ENTRY);
      Label[] others = Arrays.copyOfRange(entries, 1, entries.length);
      out.visitTableSwitchInsn(1, others.length, entries[0], others);
    } else if (!isFirstNext) {
      jump(entries[0]);
    }
  }

  /** The cases are those of {@link CompiledRegion#caseOf}. */
  void jumpToCase(Operand distance, NavigableMap<Integer, Label> cases, Label otherwise) {
    push(distance);
    out.visitMethodInsn(Opcodes.INVOKESTATIC, REGION, "caseOf", "(J)I", false);
    int[] keys = new int[cases.size()];
    int count = 0;
    for (int key : cases.keySet()) {
      keys[count++] = key;
    }
    out.visitLookupSwitchInsn(otherwise, keys, cases.values().toArray(new Label[0]));
  }

  void addToTally(long amount) {
    if (amount != 0) {
      assign(Variable.TALLY, Variable.TALLY.plus(Operand.of(amount)));
    }
  }

  void countBlock(int index, Operand times) {
    pushElement(RegionConstant.BLOCK_COUNTS, index);
    out.visitInsn(Opcodes.DUP2);
    out.visitInsn(Opcodes.LALOAD);
    push(times);
    out.visitInsn(Opcodes.LADD);
    out.visitInsn(Opcodes.LASTORE);
  }

  /** Sets a field of the {@link CompiledRegion}. */
  void storeField(String name, Operand value) {
    out.visitVarInsn(Opcodes.ALOAD, 0);
    push(value);
    out.visitFieldInsn(Opcodes.PUTFIELD, REGION, name, "J");
  }

  void loadField(String name, Variable variable) {
    out.visitVarInsn(Opcodes.ALOAD, 0);
    out.visitFieldInsn(Opcodes.GETFIELD, REGION, name, "J");
    out.visitVarInsn(Opcodes.LSTORE, slotOf(variable));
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
        case TALLY -> TALLY;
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
