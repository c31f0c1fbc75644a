package dev.mmixls.core.mix.machine.jit;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.LRETURN;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.V17;

import dev.mmixls.core.mix.machine.state.InstructionTimes;
import dev.mmixls.core.mix.machine.state.Processor;
import java.lang.invoke.MethodHandles;
import java.util.List;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Type;

/** The class file for a region, and its loading. */
final class RegionClass {
  /** HotSpot leaves a longer method to its interpreter. */
  private static final int MOST_BYTES = 8000;

  private static final String PARENT = Type.getInternalName(CompiledRegion.class);

  private final ClassWriter file = new ClassWriter(0);
  private final String name;
  private final int runBytes;

  RegionClass(
      RegionPlan plan, Processor cpu, InstructionTimes times, Instrumentation instrumentation) {
    name = PARENT + plan.start;
    file.visit(V17, ACC_FINAL, name, null, PARENT, null);
    writeFields();
    BytecodeWriter constructor = method(0, "<init>", "()V");
    constructor.callParentConstructor(PARENT);
    constructor.finish(RETURN);
    BytecodeWriter run = method(0, "run", "(J)J");
    new RegionWriter(plan, run, cpu, times, instrumentation).write();
    runBytes = run.finish(LRETURN);
  }

  private BytecodeWriter method(int access, String methodName, String descriptor) {
    return new BytecodeWriter(file.visitMethod(access, methodName, descriptor, null, null), name);
  }

  private void writeFields() {
    BytecodeWriter initializer = method(ACC_STATIC, "<clinit>", "()V");
    int position = 0;
    for (RegionField field : RegionField.values()) {
      file.visitField(ACC_STATIC | ACC_FINAL, field.name(), field.descriptor, null, null);
      initializer.pushLookup().push(position++).call(RuntimeMethod.CLASS_DATA).initialize(field);
    }
    initializer.finish(RETURN);
  }

  static Object classData(MethodHandles.Lookup region, int position) throws IllegalAccessException {
    return MethodHandles.classDataAt(region, "_", Object.class, position);
  }

  boolean isTooLarge() {
    return runBytes > MOST_BYTES;
  }

  /** As a hidden class, which goes when its region is dropped. */
  CompiledRegion load(Processor cpu, long[] counts) {
    List<Object> values = RegionField.valuesFor(cpu, counts);
    try {
      Class<?> loaded =
          MethodHandles.lookup()
              .defineHiddenClassWithClassData(file.toByteArray(), values, true)
              .lookupClass();
      return (CompiledRegion) loaded.getDeclaredConstructor().newInstance();
    } catch (ReflectiveOperationException impossible) {
      throw new LinkageError("Compiled MIX code cannot be loaded", impossible);
    }
  }
}
