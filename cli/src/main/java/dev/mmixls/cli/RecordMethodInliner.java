package dev.mmixls.cli;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Spells out a record's implicit {@code equals} and {@code hashCode}. */
final class RecordMethodInliner extends MethodVisitor {
  private static final String OBJECT = "Ljava/lang/Object;";

  private RecordMethodInliner(MethodVisitor next) {
    super(Opcodes.ASM9, next);
  }

  static ClassVisitor before(ClassVisitor next) {
    return new ClassVisitor(Opcodes.ASM9, next) {
      @Override
      public MethodVisitor visitMethod(
          int access,
          String name,
          String descriptor,
          @Nullable String signature,
          String @Nullable [] exceptions) {
        return new RecordMethodInliner(
            super.visitMethod(access, name, descriptor, signature, exceptions));
      }
    };
  }

  /** An implicit method pushes its arguments, makes this call, and returns the result. */
  @Override
  public void visitInvokeDynamicInsn(
      String name, String descriptor, Handle bootstrap, Object... arguments) {
    if (!bootstrap.getOwner().equals("java/lang/runtime/ObjectMethods")
        || name.equals("toString")) {
      super.visitInvokeDynamicInsn(name, descriptor, bootstrap, arguments);
      return;
    }
    List<Handle> fields = Arrays.stream(arguments).skip(2).map(Handle.class::cast).toList();
    if (name.equals("equals")) {
      writeEquals(((Type) arguments[0]).getInternalName(), fields);
    } else {
      writeHashCode(fields);
    }
  }

  private void writeEquals(String record, List<Handle> fields) {
    Label differs = new Label();
    Label same = new Label();
    visitInsn(Opcodes.POP2);
    visitVarInsn(Opcodes.ALOAD, 0);
    visitVarInsn(Opcodes.ALOAD, 1);
    visitJumpInsn(Opcodes.IF_ACMPEQ, same);
    visitVarInsn(Opcodes.ALOAD, 1);
    visitTypeInsn(Opcodes.INSTANCEOF, record);
    visitJumpInsn(Opcodes.IFEQ, differs);
    // From the last to the first, as Java 17 compares them.
    for (int i = fields.size() - 1; i >= 0; i--) {
      Handle field = fields.get(i);
      String type = field.getDesc();
      load(0, field);
      load(1, field);
      if (Boxing.isPrimitive(Type.getType(type))) {
        callStatic(wrapperOf(type), "compare", "(" + type + type + ")I");
        visitJumpInsn(Opcodes.IFNE, differs);
      } else {
        callStatic("java/util/Objects", "equals", "(" + OBJECT + OBJECT + ")Z");
        visitJumpInsn(Opcodes.IFEQ, differs);
      }
    }
    visitLabel(same);
    visitFrame(Opcodes.F_SAME, 0, null, 0, null);
    visitInsn(Opcodes.ICONST_1);
    visitInsn(Opcodes.IRETURN);
    visitLabel(differs);
    visitFrame(Opcodes.F_SAME, 0, null, 0, null);
    visitInsn(Opcodes.ICONST_0);
  }

  private void writeHashCode(List<Handle> fields) {
    visitInsn(Opcodes.POP);
    visitInsn(Opcodes.ICONST_0);
    for (Handle field : fields) {
      String type = field.getDesc();
      visitIntInsn(Opcodes.BIPUSH, 31);
      visitInsn(Opcodes.IMUL);
      load(0, field);
      if (Boxing.isPrimitive(Type.getType(type))) {
        callStatic(wrapperOf(type), "hashCode", "(" + type + ")I");
      } else {
        callStatic("java/util/Objects", "hashCode", "(" + OBJECT + ")I");
      }
      visitInsn(Opcodes.IADD);
    }
  }

  private void load(int variable, Handle field) {
    visitVarInsn(Opcodes.ALOAD, variable);
    visitTypeInsn(Opcodes.CHECKCAST, field.getOwner());
    visitFieldInsn(Opcodes.GETFIELD, field.getOwner(), field.getName(), field.getDesc());
  }

  private void callStatic(String owner, String name, String descriptor) {
    visitMethodInsn(Opcodes.INVOKESTATIC, owner, name, descriptor, false);
  }

  private static String wrapperOf(String primitive) {
    return Boxing.wrapperOf(Type.getType(primitive)).getInternalName();
  }
}
