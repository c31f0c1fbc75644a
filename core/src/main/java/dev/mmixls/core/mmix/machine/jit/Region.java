package dev.mmixls.core.mmix.machine.jit;

import dev.mmixls.core.mmix.machine.jit.EntryTable.Entry;
import dev.mmixls.core.mmix.machine.jit.runtime.CompiledRegion;
import dev.mmixls.core.mmix.machine.jit.translate.Block;
import dev.mmixls.core.mmix.machine.state.Memory;
import dev.mmixls.core.runner.ExecutionCounter;
import java.util.List;
import java.util.function.LongPredicate;

/** Compiled code, with what is needed to enter it, to count its blocks and to drop it. */
final class Region {
  final CompiledRegion code;
  final List<Entry> entries;

  /** The address and the number of instructions of each block. */
  private final long[] addresses;

  private final int[] lengths;
  private final long[] blockCounts;

  Region(CompiledRegion code, List<Entry> entries, List<Block> blocks, long[] blockCounts) {
    this.code = code;
    this.entries = entries;
    this.blockCounts = blockCounts;
    addresses = new long[blocks.size()];
    lengths = new int[blocks.size()];
    for (int i = 0; i < addresses.length; i++) {
      addresses[i] = blocks.get(i).address;
      lengths[i] = blocks.get(i).length;
    }
  }

  int instructions() {
    int sum = 0;
    for (int length : lengths) {
      sum += length;
    }
    return sum;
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
