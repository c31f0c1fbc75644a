package dev.mmixls.core.mix.machine.jit;

import dev.mmixls.core.lists.Lists;
import dev.mmixls.core.mix.isa.Opcode;
import dev.mmixls.core.mix.machine.state.InstructionTimes;
import java.util.BitSet;
import java.util.List;

/**
 * The instructions of one region, divided into blocks. A block is charged as a whole when it
 * starts, with a cost that holds its time in the high half of a long and its steps in the low.
 */
final class RegionPlan {
  static final int TIME_SHIFT = 32;

  /** In the order of their addresses, which may have gaps. */
  final List<SeenInstruction> instructions;

  final int start;
  final int end;

  /** No run takes longer between two tests of its limit, since every loop has one. */
  final int longestTime;

  private final InstructionTimes times;
  private final BitSet members = new BitSet();
  private final BitSet entries = new BitSet();
  private final BitSet blockStarts = new BitSet();
  private final long[] costToBlockEnd;

  RegionPlan(List<SeenInstruction> instructions, ExecutionProfile profile, InstructionTimes times) {
    this.instructions = List.copyOf(instructions);
    this.times = times;
    start = instructions.get(0).address();
    end = instructions.get(instructions.size() - 1).address() + 1;
    for (SeenInstruction instruction : instructions) {
      int at = instruction.address();
      entries.set(at, at == start || !contains(at - 1) || profile.needsEntry(at, start));
      members.set(at);
    }
    for (SeenInstruction instruction : instructions) {
      divideAtJumps(instruction);
    }
    blockStarts.or(entries);
    costToBlockEnd = new long[end - start + 1];
    int total = 0;
    for (int i = instructions.size() - 1; i >= 0; i--) {
      int at = instructions.get(i).address();
      int time = timeCharged(instructions.get(i));
      long rest = startsBlock(at + 1) ? 0 : costFrom(at + 1);
      costToBlockEnd[at - start] = ((long) time << TIME_SHIFT) + 1 + rest;
      total += time;
    }
    longestTime = total;
  }

  private void divideAtJumps(SeenInstruction instruction) {
    for (int word : instruction.words()) {
      if (SeenInstruction.isJump(word)) {
        blockStarts.set(instruction.address() + 1);
        int target = Opcode.address(word);
        if (instruction.hasConstantM(word) && contains(target)) {
          (target > instruction.address() ? blockStarts : entries).set(target);
        }
      }
    }
  }

  boolean contains(int address) {
    return address >= 0 && members.get(address);
  }

  /** Whether the region is dropped before the word at an address can have another operation. */
  boolean fixesOperationAt(int address) {
    return Lists.anyMatch(
        instructions, each -> each.address() == address && !each.operationVaries());
  }

  boolean isEntry(int address) {
    return entries.get(address);
  }

  int[] entries() {
    int[] addresses = new int[entries.cardinality()];
    for (int i = 0; i < addresses.length; i++) {
      addresses[i] = entries.nextSetBit(i == 0 ? 0 : addresses[i - 1] + 1);
    }
    return addresses;
  }

  boolean startsBlock(int address) {
    return blockStarts.get(address);
  }

  /** The cost of an instruction and of the rest of its block. */
  long costFrom(int address) {
    return costToBlockEnd[address - start];
  }

  /** The time of its slowest operation. A quicker one pays the difference back. */
  int timeCharged(SeenInstruction instruction) {
    int time = 1;
    for (int word : instruction.words()) {
      time = Math.max(time, times.of(word));
    }
    return time;
  }
}
