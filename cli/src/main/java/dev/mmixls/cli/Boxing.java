package dev.mmixls.cli;

import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Casts, boxes and unboxes values in bytecode. It widens no number. */
final class Boxing {
  private Boxing() {}

  static boolean canConvert(Type from, Type to) {
    if (isPrimitive(from) && !isPrimitive(to)) {
      return to.equals(wrapperOf(from)) || to.equals(Type.getType(Object.class));
    }
    return !isPrimitive(to) || from.equals(to) || from.equals(wrapperOf(to));
  }

  static void convert(MethodVisitor code, Type from, Type to) {
    if (from.equals(to)) {
      return;
    }
    if (isPrimitive(from)) {
      Type wrapper = wrapperOf(from);
      code.visitMethodInsn(
          Opcodes.INVOKESTATIC,
          wrapper.getInternalName(),
          "valueOf",
          Type.getMethodDescriptor(wrapper, from),
          false);
    } else if (isPrimitive(to)) {
      code.visitMethodInsn(
          Opcodes.INVOKEVIRTUAL,
          from.getInternalName(),
          to.getClassName() + "Value",
          Type.getMethodDescriptor(to),
          false);
    } else if (!to.equals(Type.getType(Object.class))) {
      code.visitTypeInsn(Opcodes.CHECKCAST, to.getInternalName());
    }
  }

  static boolean isPrimitive(Type type) {
    return type.getSort() < Type.ARRAY;
  }

  static Type wrapperOf(Type primitive) {
    return Type.getType(
        switch (primitive.getSort()) {
          case Type.BOOLEAN -> Boolean.class;
          case Type.BYTE -> Byte.class;
          case Type.CHAR -> Character.class;
          case Type.SHORT -> Short.class;
          case Type.INT -> Integer.class;
          case Type.LONG -> Long.class;
          case Type.FLOAT -> Float.class;
          case Type.DOUBLE -> Double.class;
          default -> Void.class;
        });
  }
}
