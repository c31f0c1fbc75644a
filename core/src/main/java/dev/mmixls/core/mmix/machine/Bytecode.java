package dev.mmixls.core.mmix.machine;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.Map;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Writes the body of {@link Region#run} in the simulator's own terms. */
final class Bytecode {
  // The method's local variables.
  static final int CPU = 1;
  static final int BUDGET = 2;
  static final int VALUES = 3;

  private static final String PROCESSOR = Type.getInternalName(Processor.class);
  private static final Map<Class<?>, Map<String, String>> DESCRIPTORS =
      Map.of(Steps.class, descriptors(Steps.class), Integers.class, descriptors(Integers.class));

  final MethodVisitor out;

  Bytecode(MethodVisitor out) {
    this.out = out;
    cpu();
    out.visitFieldInsn(
        Opcodes.GETFIELD, PROCESSOR, "registers", Type.getDescriptor(Registers.class));
    out.visitFieldInsn(Opcodes.GETFIELD, Type.getInternalName(Registers.class), "values", "[J");
    out.visitVarInsn(Opcodes.ASTORE, VALUES);
  }

  private static Map<String, String> descriptors(Class<?> owner) {
    Map<String, String> descriptors = new HashMap<>();
    for (Method method : owner.getDeclaredMethods()) {
      descriptors.put(method.getName(), Type.getMethodDescriptor(method));
    }
    return descriptors;
  }

  Bytecode cpu() {
    out.visitVarInsn(Opcodes.ALOAD, CPU);
    return this;
  }

  Bytecode integer(int value) {
    out.visitLdcInsn(value);
    return this;
  }

  Bytecode octa(long value) {
    out.visitLdcInsn(value);
    return this;
  }

  Bytecode register(int number) {
    out.visitVarInsn(Opcodes.ALOAD, VALUES);
    return integer(number).apply(Opcodes.LALOAD);
  }

  Bytecode apply(int jvmOpcode) {
    out.visitInsn(jvmOpcode);
    return this;
  }

  Bytecode complement() {
    return octa(-1).apply(Opcodes.LXOR);
  }

  Bytecode call(Class<?> owner, String method) {
    out.visitMethodInsn(
        Opcodes.INVOKESTATIC,
        Type.getInternalName(owner),
        method,
        requireNonNull(requireNonNull(DESCRIPTORS.get(owner)).get(method)),
        false);
    return this;
  }

  /** Pushes a long field of the processor. */
  Bytecode field(String name) {
    cpu().out.visitFieldInsn(Opcodes.GETFIELD, PROCESSOR, name, "J");
    return this;
  }

  void setField(String name, long value) {
    cpu().octa(value).out.visitFieldInsn(Opcodes.PUTFIELD, PROCESSOR, name, "J");
  }

  void count(String counter, int amount) {
    if (amount != 0) {
      cpu()
          .field(counter)
          .octa(amount)
          .apply(Opcodes.LADD)
          .out
          .visitFieldInsn(Opcodes.PUTFIELD, PROCESSOR, counter, "J");
    }
  }
}
