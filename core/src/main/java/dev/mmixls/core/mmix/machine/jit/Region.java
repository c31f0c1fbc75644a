package dev.mmixls.core.mmix.machine.jit;

import dev.mmixls.core.mmix.machine.jit.translate.Block;
import dev.mmixls.core.mmix.machine.jit.runtime.CompiledRegion;
import dev.mmixls.core.runner.ExecutionCounter;
import dev.mmixls.core.mmix.machine.jit.runtime.Exit;
import dev.mmixls.core.mmix.machine.jit.runtime.FloatRuntime;
import java.util.List;
import java.util.function.LongPredicate;
import dev.mmixls.core.mmix.machine.state.Memory;
import dev.mmixls.core.mmix.machine.state.Processor;
import dev.mmixls.core.mmix.machine.jit.emit.RegionClass;
/** Compiled code, with what is needed to leave it, to count its blocks and to drop it. */
final class Region {
  final long start;
  final CompiledRegion code;
  final Exit[] exits;

  /** The address and the number of instructions of each block. */
  private final long[] addresses;

  private final int[] lengths;
  private final long[] blockCounts;

  Region(long start, List<Block> blocks, RegionClass compiled, Processor cpu, FloatRuntime floats) {
    this.start = start;
    addresses = new long[blocks.size()];
    lengths = new int[blocks.size()];
    blockCounts = new long[blocks.size()];
    for (int i = 0; i < addresses.length; i++) {
      addresses[i] = blocks.get(i).address;
      lengths[i] = blocks.get(i).length;
    }
    code = compiled.load(cpu, floats, blockCounts);
    exits = compiled.exits;
  }

  boolean hasInstruction(LongPredicate atAddress) {
    for (int i = 0; i < addresses.length; i++) {
      for (int j = 0; j < lengths[i]; j++) {
        if (atAddress.test(addresses[i] + 4L * j)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Has the memory tell of any write to these instructions. */
  void guardIn(Memory memory) {
    for (int i = 0; i < addresses.length; i++) {
      for (int j = 0; j < lengths[i]; j++) {
        memory.guard(addresses[i] + 4L * j, Memory.COMPILED);
      }
    }
  }

  /** Hands over the counts since the last time. */
  void reportCounts(ExecutionCounter counter) {
    for (int i = 0; i < addresses.length; i++) {
      for (int j = 0; blockCounts[i] != 0 && j < lengths[i]; j++) {
        counter.add(addresses[i] + 4L * j, blockCounts[i]);
      }
      blockCounts[i] = 0;
    }
  }
}
