package dev.mmixls.core.mmix.machine.jit.emit;

import dev.mmixls.core.mmix.machine.jit.runtime.CompiledRegion;
import dev.mmixls.core.mmix.machine.jit.runtime.Exit;
import dev.mmixls.core.mmix.machine.jit.runtime.Runtimes;
import dev.mmixls.core.mmix.machine.jit.translate.BlockGraph;
import dev.mmixls.core.mmix.machine.jit.translate.RewrittenCode;
import dev.mmixls.core.mmix.machine.state.Processor;
import java.lang.invoke.MethodHandles;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** The class file for a region, and its loading. */
public final class RegionClass {
  /** HotSpot never compiles a longer method. */
  private static final int MAX_METHOD_BYTES = 8000;

  private static final String HANDLES = "java/lang/invoke/MethodHandles";
  private static final String LOOKUP = "Ljava/lang/invoke/MethodHandles$Lookup;";

  private final Exit[] exits;
  private final ClassWriter writer = new ClassWriter(0);
  private final String name;
  private final int methodBytes;

  public RegionClass(BlockGraph graph, long start, RegionOptions options) {
    name = Type.getInternalName(RegionClass.class) + "At" + Long.toHexString(start);
    writer.visit(Opcodes.V17, Opcodes.ACC_FINAL, name, null, BytecodeWriter.REGION, null);
    writeConstants();
    writeConstructor();
    MethodVisitor run = writer.visitMethod(Opcodes.ACC_PUBLIC, "run", "(JJJII)J", null, null);
    BytecodeWriter code = new BytecodeWriter(run, name, graph.cachedRegisters());
    exits = new RegionWriter(graph, start, code, options).write();
    methodBytes = code.finish();
  }

  public boolean isTooLarge() {
    return methodBytes > MAX_METHOD_BYTES;
  }

  /** The fields take their values from the class data that {@link #load} passes. */
  private void writeConstants() {
    MethodVisitor out = writer.visitMethod(Opcodes.ACC_STATIC, "<clinit>", "()V", null, null);
    out.visitMethodInsn(Opcodes.INVOKESTATIC, HANDLES, "lookup", "()" + LOOKUP, false);
    out.visitMethodInsn(
        Opcodes.INVOKESTATIC,
        Type.getInternalName(RegionClass.class),
        "constantsOf",
        "(" + LOOKUP + ")[Ljava/lang/Object;",
        false);
    int index = 0;
    for (RegionConstant constant : RegionConstant.values()) {
      int access = Opcodes.ACC_STATIC | Opcodes.ACC_FINAL;
      writer.visitField(access, constant.name(), constant.descriptor, null, null);
      out.visitInsn(Opcodes.DUP);
      out.visitIntInsn(Opcodes.BIPUSH, index++);
      out.visitInsn(Opcodes.AALOAD);
      out.visitTypeInsn(Opcodes.CHECKCAST, constant.internalName);
      out.visitFieldInsn(Opcodes.PUTSTATIC, name, constant.name(), constant.descriptor);
    }
    out.visitInsn(Opcodes.RETURN);
    out.visitMaxs(3, 0);
  }

  static Object[] constantsOf(MethodHandles.Lookup region) throws IllegalAccessException {
    return MethodHandles.classData(region, "_", Object[].class);
  }

  private void writeConstructor() {
    MethodVisitor out = writer.visitMethod(0, "<init>", "()V", null, null);
    out.visitVarInsn(Opcodes.ALOAD, 0);
    out.visitMethodInsn(Opcodes.INVOKESPECIAL, BytecodeWriter.REGION, "<init>", "()V", false);
    out.visitInsn(Opcodes.RETURN);
    out.visitMaxs(1, 1);
  }

  /** The class is hidden, so it is unloaded once nothing uses it. */
  public CompiledRegion load(
      Processor cpu, Runtimes runtimes, RewrittenCode rewritten, long[] blockCounts) {
    Object[] constants = RegionConstant.valuesFor(cpu, runtimes, rewritten, blockCounts);
    try {
      CompiledRegion code =
          MethodHandles.lookup()
              .defineHiddenClassWithClassData(writer.toByteArray(), constants, true)
              .lookupClass()
              .asSubclass(CompiledRegion.class)
              .getDeclaredConstructor()
              .newInstance();
      code.setExits(exits);
      return code;
    } catch (ReflectiveOperationException impossible) {
      throw new LinkageError("A compiled region cannot be loaded", impossible);
    }
  }
}
