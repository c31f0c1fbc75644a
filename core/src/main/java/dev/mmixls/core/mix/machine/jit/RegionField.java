package dev.mmixls.core.mix.machine.jit;

import dev.mmixls.core.mix.machine.state.CallStack;
import dev.mmixls.core.mix.machine.state.Processor;
import java.util.List;
import org.objectweb.asm.Type;

/** The static final fields of a region's class, which HotSpot treats as constants. */
enum RegionField {
  CPU(Processor.class),
  MEMORY(int[].class),
  COMPILED_BITS(int[].class),
  REGISTERS(int[].class),
  COUNTS(long[].class),
  CALLS(CallStack.class);

  final String internalName;
  final String descriptor;

  RegionField(Class<?> type) {
    internalName = Type.getInternalName(type);
    descriptor = Type.getDescriptor(type);
  }

  /** In the order of the fields. */
  static List<Object> valuesFor(Processor cpu, long[] counts) {

    return List.of(cpu, cpu.memory, cpu.compiledBits, cpu.registers, counts, cpu.calls);
  }
}
