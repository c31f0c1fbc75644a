package dev.mmixls.core.mmix.machine.jit.runtime;

import dev.mmixls.core.mmix.machine.state.Processor;

/**
 * The objects that compiled code calls. All regions of a machine share them, since objects of their
 * own would miss the processor's cache.
 */
public record Runtimes(
    MemoryRuntime memory, FrameRuntime frames, ArithmeticRuntime arithmetic, FloatRuntime floats) {
  /** It keeps records of calls if the processor does so now. */
  public static Runtimes of(Processor cpu) {
    return new Runtimes(
        new MemoryRuntime(cpu.memory.largeCache(), cpu.memory),
        FrameRuntime.of(cpu),
        new ArithmeticRuntime(cpu),
        new FloatRuntime(cpu));
  }
}
