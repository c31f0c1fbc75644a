package dev.mmixls.core.mmix.machine.jit.translate;

import dev.mmixls.core.mmix.isa.Disassembler;
import dev.mmixls.core.mmix.isa.Mmix;
import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.mmix.machine.state.Memory;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.LongPredicate;

/**
 * The instructions to compile together, as far as they fit: the routine around a hot one, the small
 * routines that it calls, and the places where its GOs have been seen to lead.
 */
public final class RegionPlan {
  /** Every entry is within this distance of the start, as {@link CompiledRegion#entryKey} needs. */
  public static final long RADIUS = 1 << 22;

  /** Leaving a region costs little beside a routine that is longer than this. */
  private static final int SMALL_ROUTINE = 48;

  final long start;
  final long routine;
  final Set<Long> goTargets = new LinkedHashSet<>();

  private final Memory memory;
  private final JumpProfile profile;
  private final Set<Long> addresses = new HashSet<>();
  private final Set<Long> leaders = new HashSet<>();
  private final Deque<Long> pending = new ArrayDeque<>();

  /** {@code allowed} says whether the instruction at an address may be compiled at all. */
  public RegionPlan(
      long start, int size, Memory memory, JumpProfile profile, LongPredicate allowed) {
    this.start = start;
    this.memory = memory;
    this.profile = profile;
    this.routine = profile.routineAround(start);
    pending.add(start);
    addPending(size, allowed);
    pending.add(routine);
    addPending(size, allowed);
  }

  private void addPending(int size, LongPredicate allowed) {
    while (!pending.isEmpty()) {
      long address = pending.removeFirst();
      leaders.add(address);
      for (;
          addresses.size() < size && isNear(address) && !addresses.contains(address);
          address += 4) {
        int word = wordAt(address);
        if (!InstructionTranslator.canCompile(word) || !allowed.test(address)) {
          if (mayResumeAfter(address)) {
            pending.addLast(address + 4);
          }
          break;
        }
        addresses.add(address);
        if (endsBlock(word)) {
          addSuccessors(address, word);
          break;
        }
      }
    }
  }

  private boolean isNear(long address) {
    return Math.abs(address - start) < RADIUS
        && (address & 3) == 0
        && Mmix.isInTextSegment(address);
  }

  /** Whether control has come back after an instruction that is left to the interpreter. */
  boolean mayResumeAfter(long address) {
    return !addresses.contains(address) && profile.localsAt(address + 4) != JumpProfile.UNSEEN;
  }

  private void addSuccessors(long address, int word) {
    switch (Mnemonic.ofOpcode(word >>> 24)) {
      case POP -> {}
      case JMP -> pending.addFirst(Disassembler.target(word, address));
      case PUSHGO -> pending.addFirst(address + 4);
      case PUSHJ -> {
        long callee = Disassembler.target(word, address);
        pending.addFirst(address + 4);
        if (callee == routine || firstPop(callee, SMALL_ROUTINE) != 0) {
          pending.addFirst(callee);
        }
      }
      case GO -> {
        for (long target : profile.targetsOfGo(address)) {
          if (goTargets.add(target)) {
            pending.addLast(target);
          }
        }
      }
      default -> {
        long target = Disassembler.target(word, address);
        pending.addFirst(address + 4);
        if (target <= address) {
          // A loop is completed before what follows it.
          pending.addFirst(target);
        } else {
          pending.addLast(target);
        }
      }
    }
  }

  /** The first POP within that many instructions from an address, or zero. */
  int firstPop(long address, int distance) {
    for (int i = 0; i < distance; i++) {
      if (wordAt(address + 4L * i) >>> 24 == Mnemonic.POP.opcode()) {
        return wordAt(address + 4L * i);
      }
    }
    return 0;
  }

  int wordAt(long address) {
    return (int) memory.peek(address, 4);
  }

  private static boolean endsBlock(int word) {
    Mnemonic mnemonic = Mnemonic.ofOpcode(word >>> 24);
    return switch (mnemonic) {
      case JMP, GO, PUSHJ, PUSHGO, POP -> true;
      default -> mnemonic.isBranch();
    };
  }

  public boolean has(long address) {
    return addresses.contains(address);
  }

  /** The instructions of the block that starts at an address of the plan. */
  int[] blockAt(long leader) {
    long last = leader;
    while (!endsBlock(wordAt(last)) && has(last + 4) && !leaders.contains(last + 4)) {
      last += 4;
    }
    int[] block = new int[(int) (last - leader) / 4 + 1];
    for (int i = 0; i < block.length; i++) {
      block[i] = wordAt(leader + 4L * i);
    }
    return block;
  }
}
