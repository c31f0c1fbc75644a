package dev.mmixls.cli;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SYNTHETIC;

import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * The class that stands for one lambda. It holds the captured values and calls a bridge in the
 * host, which alone may reach a private body.
 *
 * @param factory from the captured values to the functional interface
 * @param erased the type of the interface's method
 * @param instantiated that type with its type arguments filled in
 */
record LambdaClass(
    String host,
    boolean hostIsInterface,
    int number,
    String method,
    Type factory,
    Type erased,
    Handle body,
    Type instantiated) {
  static final String FACTORY = "capture";
  private static final String OBJECT = "java/lang/Object";
  private static final String SOLE_INSTANCE = "INSTANCE";

  String name() {
    return host + "$$Inlined" + number;
  }

  boolean isSupported() {
    List<Type> given = capturedAnd(instantiated);
    List<Type> wanted = bodyParameters();
    for (int i = 0; i < given.size(); i++) {
      if (!Boxing.canConvert(given.get(i), wanted.get(i))) {
        return false;
      }
    }
    return returnsNothing() || Boxing.canConvert(bodyResult(), erased.getReturnType());
  }

  void writeBridge(ClassVisitor hostClass) {
    // An interface has no package-private methods.
    int access = ACC_STATIC | ACC_SYNTHETIC | (hostIsInterface ? ACC_PUBLIC : 0);
    MethodVisitor code = hostClass.visitMethod(access, bridgeName(), bridgeType(), null, null);
    if (body.getTag() == Opcodes.H_NEWINVOKESPECIAL) {
      code.visitTypeInsn(Opcodes.NEW, body.getOwner());
      code.visitInsn(Opcodes.DUP);
    }
    List<Type> declared = capturedAnd(erased);
    List<Type> given = capturedAnd(instantiated);
    List<Type> wanted = bodyParameters();
    int slot = 0;
    for (int i = 0; i < declared.size(); i++) {
      slot = load(code, declared.get(i), slot);
      Boxing.convert(code, declared.get(i), given.get(i));
      Boxing.convert(code, given.get(i), wanted.get(i));
    }
    int invoke =
        switch (body.getTag()) {
          case Opcodes.H_INVOKESTATIC -> Opcodes.INVOKESTATIC;
          case Opcodes.H_INVOKEVIRTUAL -> Opcodes.INVOKEVIRTUAL;
          case Opcodes.H_INVOKEINTERFACE -> Opcodes.INVOKEINTERFACE;
          default -> Opcodes.INVOKESPECIAL;
        };
    code.visitMethodInsn(
        invoke, body.getOwner(), body.getName(), body.getDesc(), body.isInterface());
    if (!returnsNothing()) {
      Boxing.convert(code, bodyResult(), erased.getReturnType());
    }
    finish(code, erased.getReturnType());
  }

  byte[] toBytes() {
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    String[] interfaces = {factory.getReturnType().getInternalName()};
    writer.visit(Opcodes.V17, ACC_FINAL | ACC_SYNTHETIC, name(), null, OBJECT, interfaces);
    writeConstructor(writer);
    writeFactory(writer);
    MethodVisitor code = writer.visitMethod(ACC_PUBLIC, method, erased.getDescriptor(), null, null);
    Type[] captured = factory.getArgumentTypes();
    for (int i = 0; i < captured.length; i++) {
      code.visitVarInsn(Opcodes.ALOAD, 0);
      code.visitFieldInsn(Opcodes.GETFIELD, name(), "captured" + i, captured[i].getDescriptor());
    }
    loadArguments(code, erased, 1);
    code.visitMethodInsn(Opcodes.INVOKESTATIC, host, bridgeName(), bridgeType(), hostIsInterface);
    finish(code, erased.getReturnType());
    return writer.toByteArray();
  }

  private void writeConstructor(ClassWriter writer) {
    MethodVisitor code = writer.visitMethod(ACC_PRIVATE, "<init>", constructorType(), null, null);
    code.visitVarInsn(Opcodes.ALOAD, 0);
    code.visitMethodInsn(Opcodes.INVOKESPECIAL, OBJECT, "<init>", "()V", false);
    Type[] captured = factory.getArgumentTypes();
    int slot = 1;
    for (int i = 0; i < captured.length; i++) {
      String type = captured[i].getDescriptor();
      writer.visitField(ACC_PRIVATE | ACC_FINAL, "captured" + i, type, null, null);
      code.visitVarInsn(Opcodes.ALOAD, 0);
      slot = load(code, captured[i], slot);
      code.visitFieldInsn(Opcodes.PUTFIELD, name(), "captured" + i, type);
    }
    finish(code, Type.VOID_TYPE);
  }

  /** As in Java's own, a lambda that captures nothing has one instance. */
  private void writeFactory(ClassWriter writer) {
    Type result = factory.getReturnType();
    MethodVisitor code =
        writer.visitMethod(ACC_STATIC, FACTORY, factory.getDescriptor(), null, null);
    if (factory.getArgumentTypes().length > 0) {
      construct(code);
    } else {
      String type = result.getDescriptor();
      writer.visitField(ACC_PRIVATE | ACC_STATIC | ACC_FINAL, SOLE_INSTANCE, type, null, null);
      MethodVisitor initializer = writer.visitMethod(ACC_STATIC, "<clinit>", "()V", null, null);
      construct(initializer);
      initializer.visitFieldInsn(Opcodes.PUTSTATIC, name(), SOLE_INSTANCE, type);
      finish(initializer, Type.VOID_TYPE);
      code.visitFieldInsn(Opcodes.GETSTATIC, name(), SOLE_INSTANCE, type);
    }
    finish(code, result);
  }

  private void construct(MethodVisitor code) {
    code.visitTypeInsn(Opcodes.NEW, name());
    code.visitInsn(Opcodes.DUP);
    loadArguments(code, factory, 0);
    code.visitMethodInsn(Opcodes.INVOKESPECIAL, name(), "<init>", constructorType(), false);
  }

  private String constructorType() {
    return Type.getMethodDescriptor(Type.VOID_TYPE, factory.getArgumentTypes());
  }

  private String bridgeName() {
    return "lambda$bridge$inlined" + number;
  }

  private String bridgeType() {
    return Type.getMethodDescriptor(
        erased.getReturnType(), capturedAnd(erased).toArray(Type[]::new));
  }

  private boolean returnsNothing() {
    return erased.getReturnType().equals(Type.VOID_TYPE);
  }

  private List<Type> capturedAnd(Type methodType) {
    List<Type> types = new ArrayList<>(List.of(factory.getArgumentTypes()));
    types.addAll(List.of(methodType.getArgumentTypes()));
    return types;
  }

  private List<Type> bodyParameters() {
    List<Type> types = new ArrayList<>(List.of(Type.getArgumentTypes(body.getDesc())));
    if (body.getTag() != Opcodes.H_INVOKESTATIC && body.getTag() != Opcodes.H_NEWINVOKESPECIAL) {
      types.add(0, Type.getObjectType(body.getOwner()));
    }
    return types;
  }

  private Type bodyResult() {
    return body.getTag() == Opcodes.H_NEWINVOKESPECIAL
        ? Type.getObjectType(body.getOwner())
        : Type.getReturnType(body.getDesc());
  }

  private static void loadArguments(MethodVisitor code, Type methodType, int firstSlot) {
    int slot = firstSlot;
    for (Type type : methodType.getArgumentTypes()) {
      slot = load(code, type, slot);
    }
  }

  /** Returns the next slot. */
  private static int load(MethodVisitor code, Type type, int slot) {
    code.visitVarInsn(type.getOpcode(Opcodes.ILOAD), slot);
    return slot + type.getSize();
  }

  private static void finish(MethodVisitor code, Type result) {
    code.visitInsn(result.getOpcode(Opcodes.IRETURN));
    code.visitMaxs(0, 0);
  }
}
