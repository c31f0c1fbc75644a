package dev.mmixls.core.mix.machine.jit;

import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.BIPUSH;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.F_FULL;
import static org.objectweb.asm.Opcodes.F_SAME;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.IAND;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INTEGER;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.LLOAD;
import static org.objectweb.asm.Opcodes.LONG;
import static org.objectweb.asm.Opcodes.LSTORE;
import static org.objectweb.asm.Opcodes.LSUB;
import static org.objectweb.asm.Opcodes.PUTSTATIC;
import static org.objectweb.asm.Opcodes.SIPUSH;
import static org.objectweb.asm.Opcodes.TOP;

import dev.mmixls.core.mix.machine.state.Processor;
import dev.mmixls.core.mix.machine.state.TenBytes;
import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/**
 * Writes one method of a region. At every label all the locals are set and the stack is empty, so
 * one stack-map frame serves for all.
 */
final class BytecodeWriter {
  /** The two long locals: the argument, and rA and rX as {@link TenBytes}. */
  static final int FUEL = 1;

  static final int BYTES = 3;

  /** The int locals. The registers follow, by their numbers in the processor. */
  static final int NEXT = 5;

  static final int M = 6;
  static final int VALUE = 7;
  static final int OVERFLOW = 8;
  static final int COMPARISON = 9;
  static final int FIRST_REGISTER = 10;

  private static final int LOCALS = FIRST_REGISTER + Processor.J + 1;
  private static final int DEEPEST_STACK = 8;

  private final MethodVisitor out;
  private final String className;
  private boolean hasFrame;

  BytecodeWriter(MethodVisitor out, String className) {
    this.out = out;
    this.className = className;
  }

  BytecodeWriter op(int opcode) {
    out.visitInsn(opcode);
    return this;
  }

  BytecodeWriter push(int value) {
    if (value == (short) value) {
      out.visitIntInsn(value == (byte) value ? BIPUSH : SIPUSH, value);
    } else {
      out.visitLdcInsn(value);
    }
    return this;
  }

  BytecodeWriter push(RegionField field) {
    out.visitFieldInsn(GETSTATIC, className, field.name(), field.descriptor);
    return this;
  }

  BytecodeWriter mask(int bits) {
    return push(bits).op(IAND);
  }

  BytecodeWriter load(int local) {
    out.visitVarInsn(local < NEXT ? LLOAD : ILOAD, local);
    return this;
  }

  BytecodeWriter store(int local) {
    out.visitVarInsn(local < NEXT ? LSTORE : ISTORE, local);
    return this;
  }

  BytecodeWriter call(RuntimeMethod method) {
    out.visitMethodInsn(INVOKESTATIC, method.owner, method.methodName, method.descriptor, false);
    return this;
  }

  void charge(long cost) {
    if (cost != 0) {
      load(FUEL);
      out.visitLdcInsn(cost);
      op(LSUB).store(FUEL);
    }
  }

  void jump(int opcode, Label target) {
    out.visitJumpInsn(opcode, target);
  }

  void switchOn(int[] keys, Label[] cases, Label otherwise) {
    out.visitLookupSwitchInsn(otherwise, keys, cases);
  }

  void place(Label label) {
    out.visitLabel(label);
    if (hasFrame) {
      out.visitFrame(F_SAME, 0, null, 0, null);
      return;
    }
    // A long is one entry of a frame.
    Object[] types = new Object[LOCALS - 2];
    Arrays.fill(types, INTEGER);
    types[0] = TOP;
    types[1] = LONG;
    types[2] = LONG;
    out.visitFrame(F_FULL, types.length, types, 0, null);
    hasFrame = true;
  }

  BytecodeWriter pushLookup() {
    String descriptor = "()" + Type.getDescriptor(MethodHandles.Lookup.class);
    String owner = Type.getInternalName(MethodHandles.class);
    out.visitMethodInsn(INVOKESTATIC, owner, "lookup", descriptor, false);
    return this;
  }

  void initialize(RegionField field) {
    out.visitTypeInsn(CHECKCAST, field.internalName);
    out.visitFieldInsn(PUTSTATIC, className, field.name(), field.descriptor);
  }

  void callParentConstructor(String parent) {
    out.visitVarInsn(ALOAD, 0);
    out.visitMethodInsn(INVOKESPECIAL, parent, "<init>", "()V", false);
  }

  /** Returns the length of the method. */
  int finish(int returnOpcode) {
    op(returnOpcode);
    Label end = new Label();
    out.visitLabel(end);
    out.visitMaxs(DEEPEST_STACK, LOCALS);
    return end.getOffset();
  }
}
