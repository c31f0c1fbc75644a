package dev.mmixls.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Replaces a class's lambdas by ordinary classes, which Java loads faster than it links them. */
final class LambdaInliner extends ClassVisitor {
  private final Map<String, byte[]> generated;
  private final List<LambdaClass> lambdas = new ArrayList<>();
  private String host = "";
  private boolean isInterface;

  /** Puts the new classes in {@code generated}, by their internal names. */
  LambdaInliner(ClassVisitor next, Map<String, byte[]> generated) {
    super(Opcodes.ASM9, next);
    this.generated = generated;
  }

  @Override
  public void visit(
      int version,
      int access,
      String name,
      @Nullable String signature,
      @Nullable String parent,
      String[] interfaces) {
    host = name;
    isInterface = (access & Opcodes.ACC_INTERFACE) != 0;
    super.visit(version, access, name, signature, parent, interfaces);
  }

  @Override
  public MethodVisitor visitMethod(
      int access,
      String name,
      String descriptor,
      @Nullable String signature,
      String @Nullable [] exceptions) {
    return new MethodVisitor(
        Opcodes.ASM9, super.visitMethod(access, name, descriptor, signature, exceptions)) {
      @Override
      public void visitInvokeDynamicInsn(
          String method, String factory, Handle bootstrap, Object... arguments) {
        if (bootstrap.getName().equals("metafactory")) {
          LambdaClass lambda =
              new LambdaClass(
                  host,
                  isInterface,
                  lambdas.size(),
                  method,
                  Type.getMethodType(factory),
                  (Type) arguments[0],
                  (Handle) arguments[1],
                  (Type) arguments[2]);
          if (lambda.isSupported()) {
            lambdas.add(lambda);
            visitMethodInsn(
                Opcodes.INVOKESTATIC, lambda.name(), LambdaClass.FACTORY, factory, false);
            return;
          }
        }
        super.visitInvokeDynamicInsn(method, factory, bootstrap, arguments);
      }
    };
  }

  @Override
  public void visitEnd() {
    for (LambdaClass lambda : lambdas) {
      lambda.writeBridge(cv);
      generated.put(lambda.name(), lambda.toBytes());
    }
    super.visitEnd();
  }
}
