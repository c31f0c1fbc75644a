package dev.mmixls.core.mmix.machine.jit.emit;

import dev.mmixls.core.mmix.machine.jit.runtime.ArithmeticRuntime;
import dev.mmixls.core.mmix.machine.jit.runtime.FloatRuntime;
import dev.mmixls.core.mmix.machine.jit.runtime.FrameRuntime;
import dev.mmixls.core.mmix.machine.jit.runtime.MemoryRuntime;
import dev.mmixls.core.mmix.machine.jit.runtime.RuntimeMethod;
import dev.mmixls.core.mmix.machine.jit.runtime.Runtimes;
import dev.mmixls.core.mmix.machine.jit.translate.RewrittenCode;
import dev.mmixls.core.mmix.machine.state.Processor;
import org.objectweb.asm.Type;

/**
 * The objects that a region's code works on. Each is a static final field of its class, so HotSpot
 * knows where an array is and how long.
 */
public enum RegionConstant {
  GLOBALS(long[].class),
  RING(long[].class),
  SPECIALS(long[].class),
  REWRITTEN_OPERANDS(long[].class),
  MEMORY(MemoryRuntime.class),
  FRAMES(FrameRuntime.class),
  ARITHMETIC(ArithmeticRuntime.class),
  FLOATS(FloatRuntime.class),
  /** How often each block was entered. */
  BLOCK_COUNTS(long[].class);

  private static final RegionConstant[] ALL = values();

  private final Class<?> type;
  final String internalName;
  final String descriptor;

  RegionConstant(Class<?> type) {
    this.type = type;
    this.internalName = Type.getInternalName(type);
    this.descriptor = Type.getDescriptor(type);
  }

  static RegionConstant receiverOf(RuntimeMethod method) {
    for (RegionConstant constant : ALL) {
      if (constant.type == method.owner) {
        return constant;
      }
    }
    throw new IllegalArgumentException(method + " has no receiver");
  }

  /** The values of all of them, in order. */
  static Object[] valuesFor(
      Processor cpu, Runtimes runtimes, RewrittenCode rewritten, long[] blockCounts) {
    Object[] values = new Object[ALL.length];
    for (int i = 0; i < ALL.length; i++) {
      values[i] =
          switch (ALL[i]) {
            case GLOBALS -> cpu.registers.values;
            case RING -> cpu.registers.ring;
            case SPECIALS -> cpu.specials;
            case REWRITTEN_OPERANDS -> rewritten.operands;
            case MEMORY -> runtimes.memory();
            case FRAMES -> runtimes.frames();
            case ARITHMETIC -> runtimes.arithmetic();
            case FLOATS -> runtimes.floats();
            case BLOCK_COUNTS -> blockCounts;
          };
    }
    return values;
  }
}
