package dev.mmixls.core.mmix.machine.jit.translate;

import dev.mmixls.core.mmix.isa.Disassembler;
import dev.mmixls.core.mmix.isa.Mmix;
import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.mmix.machine.state.Registers;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The instructions to compile together, as far as they fit: the routine around a hot one, the small
 * routines that it calls, and the places where its GOs have been seen to lead.
 */
public final class RegionPlan {
  /** Every block is within this distance of the start, as {@link CompiledRegion#caseOf} needs. */
  public static final long RADIUS = 1 << 22;

  /** Leaving a region costs little beside a routine that is longer than this. */
  private static final int SMALL_ROUTINE = 48;

  /** A copy of a routine of this length is no more code than a call of it. */
  private static final int TINY_ROUTINE = 6;

  final long start;
  final long routine;
  final Set<Long> goTargets = new LinkedHashSet<>();

  /** Where the plan would have gone on if it had had room. */
  public final List<Long> cutOff = new ArrayList<>();

  final CodeSurvey code;
  private final JumpProfile profile;
  private final boolean isFrugal;
  private final Set<Long> addresses = new HashSet<>();
  private final Set<Long> leaders = new HashSet<>();
  private final Set<Long> inlinedSites = new HashSet<>();
  private final Deque<Long> pending = new ArrayDeque<>();
  private int room;

  /** A frugal plan repeats little that other regions have or will have. */
  public RegionPlan(long start, int size, boolean isFrugal, CodeSurvey code, JumpProfile profile) {
    this.start = start;
    this.room = size;
    this.isFrugal = isFrugal;
    this.code = code;
    this.profile = profile;
    this.routine = profile.routineAround(start);
    pending.add(start);
    addPending();
    pending.add(routine);
    addPending();
  }

  private void addPending() {
    while (!pending.isEmpty()) {
      long address = pending.removeFirst();
      leaders.add(address);
      while (isWanted(address) && add(address)) {
        address += 4;
      }
    }
  }

  private boolean isWanted(long address) {
    return Math.abs(address - start) < RADIUS
        && (address & 3) == 0
        && Mmix.isInTextSegment(address)
        && !addresses.contains(address)
        && !(isFrugal && address != start && code.hasEntryAt(address));
  }

  /** Returns whether the block goes on. */
  private boolean add(long address) {
    int word = code.wordAt(address);
    if (!InstructionTranslator.canCompile(word) || !code.allows(address)) {
      if (mayResumeAfter(address)) {
        pending.addLast(address + 4);
      }
      return false;
    }
    LeafRoutine leaf = leafCalledBy(word, address);
    if (leaf != null && leaf.length() >= room && address == start) {
      // The start cannot be cut off, and the plan must be able to shrink until its code fits.
      leaf = null;
    }
    int length = leaf == null ? 1 : 1 + leaf.length();
    if (length > room) {
      cutOff.add(address);
      return false;
    }
    addresses.add(address);
    room -= length;
    if (leaf != null) {
      inlinedSites.add(address);
      leaders.addAll(leaf.targets());
      pending.addFirst(address + 4);
    } else if (endsBlock(word)) {
      addSuccessors(address, word);
    }
    return !endsBlock(word);
  }

  /** Null unless the instruction is a call that may be inlined. */
  private @Nullable LeafRoutine leafCalledBy(int word, long address) {
    int hole = word >>> 16 & 0xff;
    if (Mnemonic.ofOpcode(word >>> 24) != Mnemonic.PUSHJ || hole >= code.firstGlobal()) {
      return null;
    }
    long callee = Disassembler.target(word, address);
    boolean isRepeated = isFrugal && profile.hasManyCallers(callee);
    LeafRoutine leaf = LeafRoutine.at(callee, isRepeated ? TINY_ROUTINE : SMALL_ROUTINE, code);
    return leaf != null && hole + 1 + leaf.highestLocal() < Registers.RING_MASK ? leaf : null;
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
        if (callee == routine || (!isFrugal && firstPop(callee, SMALL_ROUTINE) != 0)) {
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
      int word = code.wordAt(address + 4L * i);
      if (word >>> 24 == Mnemonic.POP.opcode()) {
        return word;
      }
    }
    return 0;
  }

  private static boolean endsBlock(int word) {
    Mnemonic mnemonic = Mnemonic.ofOpcode(word >>> 24);
    return switch (mnemonic) {
      case JMP, GO, PUSHJ, PUSHGO, POP -> true;
      default -> mnemonic.isBranch();
    };
  }

  /** Whether it has an instruction other than as part of an inlined call. */
  public boolean has(long address) {
    return addresses.contains(address);
  }

  boolean inlinesCallAt(long address) {
    return inlinedSites.contains(address);
  }

  /** The instructions of the block that an edge leads to. */
  int[] blockAt(Edge edge) {
    long last = edge.address();
    while (!endsBlock(code.wordAt(last))
        && (edge.within() != null || has(last + 4))
        && !leaders.contains(last + 4)) {
      last += 4;
    }
    int[] block = new int[(int) (last - edge.address()) / 4 + 1];
    for (int i = 0; i < block.length; i++) {
      block[i] = code.wordAt(edge.address() + 4L * i);
    }
    return block;
  }
}
