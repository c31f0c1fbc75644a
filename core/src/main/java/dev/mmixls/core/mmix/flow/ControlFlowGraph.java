package dev.mmixls.core.mmix.flow;

import dev.mmixls.core.heap.HeapGuard;
import dev.mmixls.core.mmix.isa.Effects;
import dev.mmixls.core.mmix.isa.MmixCode;
import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.mmix.services.TrapService;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The control-flow graph within subroutines; a call leads to the instruction after it. Where
 * control goes somewhere unknown there is no edge, so nothing is concluded past that point.
 */
public final class ControlFlowGraph {
  public static final int NONE = -1;

  private static final int HALT = Mnemonic.TRAP.opcode() << 24;
  private static final int PUSHGO_IMMEDIATE = Mnemonic.PUSHGO.opcode() + 1;

  public final MmixCode code;
  public final int size;
  public final InstructionIndex index;

  /** Every PUSHJ and PUSHGO, in source order. */
  public final int[] calls;

  /** The instruction that follows in memory, if control goes on to it. */
  public final int[] next;

  /** Where a branch or jump leads. */
  public final int[] jump;

  /** The entry of the subroutine that a call leads to, or the target of GETA. */
  public final int[] referent;

  /** Whether control goes on to the next address, whatever is there. */
  public final boolean[] continues;

  /** The instructions with an edge that does not lead down the source. */
  final int[] loopEnds;

  private final Outcomes outcomes;
  private @Nullable Map<Long, Integer> byAddress;

  /** What is noted while the edges are made. A second branch follows one on the same register. */
  private record Landmarks(IntStack calls, IntStack loopEnds, IntStack secondBranches) {}

  public ControlFlowGraph(MmixCode code) {
    this(code, new BitSet());
  }

  /** Control is taken to go somewhere unknown after each of the instructions {@code cut}. */
  public ControlFlowGraph(MmixCode code, BitSet cut) {
    this.code = code;
    size = code.size;
    HeapGuard.check();
    next = new int[size];
    jump = nones();
    referent = nones();
    continues = new boolean[size];
    Arrays.fill(continues, true);
    outcomes = new Outcomes(size);
    index = new InstructionIndex(code);
    Landmarks found = new Landmarks(new IntStack(), new IntStack(), new IntStack());
    connectAll(found);
    calls = found.calls().toArray();
    loopEnds = found.loopEnds().toArray();
    for (int i = cut.nextSetBit(0); i >= 0; i = cut.nextSetBit(i + 1)) {
      end(i, Outcomes.ESCAPES);
      jump[i] = NONE;
    }
    endAtCompletePairs(found.secondBranches());
    outcomes.summarise(next, jump, loopEnds);
    endAtLastingCalls();
  }

  /** An array with NONE for each item. */
  int[] nones() {
    int[] items = new int[size];
    Arrays.fill(items, NONE);
    return items;
  }

  // Each long loop has a method of its own, which HotSpot compiles once and early.
  private void connectAll(Landmarks found) {
    int[] words = code.words;
    short[] flags = code.flags;
    long[] addresses = code.addresses;
    for (int i = 0; i < size; i++) {
      if ((flags[i] & MmixCode.DATA) != 0) {
        end(i, 0);
        continue;
      }
      boolean isFollowed =
          i + 1 < size
              && addresses[i + 1] == addresses[i] + 4
              && (flags[i + 1] & MmixCode.DATA) == 0;
      next[i] = isFollowed ? i + 1 : NONE;
      if (!isFollowed || !Opcodes.isPlain(words[i]) || (flags[i] & MmixCode.INCOMPLETE) != 0) {
        connect(i, words[i], flags[i], found);
      }
    }
  }

  private void end(int i, int outcome) {
    next[i] = NONE;
    continues[i] = false;
    outcomes.set(i, outcome);
  }

  private void endAtCompletePairs(IntStack candidates) {
    if (candidates.isEmpty()) {
      return;
    }
    BranchPairs pairs = new BranchPairs(code, jump);
    for (int i : candidates.toArray()) {
      if (jump[i] != NONE && continues[i] && pairs.isCompletedBy(i)) {
        end(i, 0);
      }
    }
  }

  private void endAtLastingCalls() {
    for (int call : calls) {
      if (!comesBackToNext(call)) {
        continues[call] = false;
        next[call] = NONE;
      }
    }
  }

  /**
   * An unknown callee is taken to return, unless a label suggests that another routine starts here.
   */
  private boolean comesBackToNext(int call) {
    if (referent[call] == NONE) {
      return next[call] == NONE || !code.has(next[call], MmixCode.NAMED);
    }
    int ends = outcomes.of(referent[call]);
    return (ends & Outcomes.SKIPS) == 0 && (ends & (Outcomes.RETURNS | Outcomes.ESCAPES)) != 0;
  }

  public Mnemonic mnemonic(int i) {
    return Mnemonic.ofOpcode(code.words[i] >>> 24);
  }

  public int x(int i) {
    return code.words[i] >>> 16 & 0xff;
  }

  public int yz(int i) {
    return code.words[i] & 0xffff;
  }

  public boolean isInstruction(int i) {
    return i != NONE && !code.has(i, MmixCode.DATA);
  }

  public boolean isCall(int i) {
    return isInstruction(i) && Opcodes.is(code.words[i], Opcodes.CALL);
  }

  public boolean reads(int i, int register) {
    for (int place = 0; place < Effects.PLACES; place++) {
      if (Effects.readAt(code.words[i], place) == register
          && !(place == 1 && code.has(i, MmixCode.EXTERNAL_BASE))) {
        return true;
      }
    }
    return false;
  }

  public boolean is(int i, Mnemonic mnemonic) {
    return isInstruction(i) && mnemonic(i) == mnemonic;
  }

  /** Whether Z is a number, in an instruction where it may be one or a register. */
  public boolean isImmediate(int i) {
    return (code.words[i] >>> 24 & 1) == 1;
  }

  /** The register in a field whose value matters to the instruction, if that is certain. */
  public int inputAt(int i, int place) {
    return hasInputs(i) ? Effects.readAt(code.words[i], place) : Effects.NONE;
  }

  private boolean hasInputs(int i) {
    return !code.has(i, MmixCode.INCOMPLETE | MmixCode.EXTERNAL_BASE)
        && !Opcodes.cancels(code.words[i]);
  }

  public boolean takes(int i, int register) {
    return inputAt(i, 0) == register || inputAt(i, 1) == register || inputAt(i, 2) == register;
  }

  /** Whether it multiplies a register by something, which leaves an unset one zero. */
  boolean multipliesInPlace(int i) {
    return (is(i, Mnemonic.MUL) || is(i, Mnemonic.MULU)) && takes(i, x(i));
  }

  /** Whether it adds to a register or changes part of it, which makes sense of a first zero. */
  public boolean accumulates(int i, int register) {
    if (x(i) != register || Effects.written(code.words[i]) != register) {
      return false;
    }
    boolean inY = yz(i) >>> 8 == register;
    boolean inZ = !isImmediate(i) && (yz(i) & 0xff) == register;
    return switch (mnemonic(i)) {
      case ADD, ADDU, OR, XOR -> inY != inZ;
      case FADD -> inY != ((yz(i) & 0xff) == register);
      case SUB, SUBU -> inY && !inZ && !isImmediate(i);
      default -> Effects.readAt(code.words[i], 0) == register || (inZ && !inY && isScaledAdd(i));
    };
  }

  private boolean isScaledAdd(int i) {
    return mnemonic(i).mnemonic().endsWith("ADDU");
  }

  /** Whether it is a TRAP for one of the simulator's input and output services. */
  public boolean isService(int i) {
    return is(i, Mnemonic.TRAP) && yz(i) >>> 8 != 0 && !isForeignTrap(i);
  }

  /** Whether it is a TRAP other than those and Halt, of which nothing can be assumed. */
  public boolean isForeignTrap(int i) {
    int service = code.words[i] >>> 8 & 0xffff;
    return is(i, Mnemonic.TRAP)
        && (TrapService.of(service) == null || (service == 0 && yz(i) != 0));
  }

  /** Whether it is UNSAVE, or runs a handler of which nothing is known. */
  public boolean mayWriteAnyRegister(int i) {
    return !Opcodes.isPlain(code.words[i])
        && (is(i, Mnemonic.UNSAVE) || is(i, Mnemonic.TRIP) || isForeignTrap(i));
  }

  /** What a TRAP asks for; null for one that the simulator does not have. */
  public @Nullable TrapService serviceOf(int trap) {
    return isForeignTrap(trap) ? null : TrapService.of(yz(trap) >>> 8);
  }

  public boolean reachesPop(int i) {
    return (outcomes.of(i) & Outcomes.RETURNS) != 0;
  }

  /** False if no path from an instruction, which may be NONE, comes to a POP with rJ as it is. */
  public boolean mayPopByRj(int i) {
    return (outcomes.of(i) & Outcomes.POPS_BY_RJ) != 0;
  }

  /** The most results that a call can return, or NONE if that is not known. */
  public int resultsOf(int call) {
    int ends = outcomes.of(referent[call]);
    return referent[call] == NONE || (ends & Outcomes.ESCAPES) != 0
        ? NONE
        : ends & Outcomes.RESULTS;
  }

  /** Whether a call is sure to come back to the very next address. */
  public boolean returnsPlainly(int call) {
    return !maySkip(call)
        && (outcomes.of(referent[call]) & (Outcomes.RETURNS | Outcomes.READS_RJ))
            == Outcomes.RETURNS;
  }

  public boolean maySkip(int call) {
    return referent[call] == NONE
        || (outcomes.of(referent[call]) & (Outcomes.SKIPS | Outcomes.ESCAPES)) != 0;
  }

  /**
   * The item that starts at an address. The search starts by counting tetrabytes from the item
   * {@code near}.
   */
  public int at(long address, int near) {
    long guess = near + ((address - code.addresses[near]) >> 2);
    if (guess >= 0 && guess < size && code.addresses[(int) guess] == address) {
      return (int) guess;
    }
    return search(address);
  }

  private int search(long address) {
    int sorted = Arrays.binarySearch(code.addresses, 0, size, address);
    if (sorted >= 0) {
      return sorted;
    }
    if (byAddress == null) {
      // Only the items of a program that moves its location backwards can have been missed.
      byAddress = new HashMap<>();
      boolean ordered =
          IntStream.range(1, size).allMatch(i -> code.addresses[i - 1] < code.addresses[i]);
      for (int i = 0; !ordered && i < size; i++) {
        HeapGuard.check();
        byAddress.put(code.addresses[i], i);
      }
    }
    return byAddress.getOrDefault(address, NONE);
  }

  private int instructionAt(long address, int near) {
    int item = at(address, near);
    return isInstruction(item) ? item : NONE;
  }

  /** An instruction starts out as continuing, with the item below as its next if that follows. */
  private void connect(int i, int word, int flags, Landmarks found) {
    int kind = Opcodes.kindOf(word);
    boolean complete = (flags & MmixCode.INCOMPLETE) == 0;
    boolean escapes = (kind & Opcodes.ESCAPE) != 0;
    boolean stops;
    if ((kind & Opcodes.CALL) != 0) {
      found.calls().push(i);
      stops = (flags & MmixCode.NO_RETURN) != 0;
    } else {
      escapes |= !complete;
      stops = !complete || word == HALT || (kind & Opcodes.STOP) != 0;
    }
    if (stops) {
      end(i, 0);
    } else if (next[i] == NONE) {
      next[i] = instructionAt(code.addresses[i] + 4, i);
      escapes |= next[i] == NONE;
      noteEdge(i, next[i], found);
    }
    if (complete && (kind & (Opcodes.RELATIVE | Opcodes.CALL)) != 0) {
      int target = targetOf(i, word);
      if ((kind & Opcodes.JUMP) == 0) {
        referent[i] = target;
      } else {
        jump[i] = target;
        escapes |= target == NONE;
        noteEdge(i, target, found);
        if (i > 0 && Opcodes.is(code.words[i - 1], Opcodes.BRANCH) && x(i - 1) == x(i)) {
          found.secondBranches().push(i);
        }
      }
    }
    outcomes.set(i, Outcomes.own(word, escapes));
  }

  private static void noteEdge(int from, int to, Landmarks found) {
    if (to != NONE && to <= from) {
      found.loopEnds().push(from);
    }
  }

  private int targetOf(int i, int word) {
    if (Opcodes.is(word, Opcodes.RELATIVE)) {
      return instructionAt(code.targetOf(i), i);
    }
    return word >>> 24 == PUSHGO_IMMEDIATE && code.has(i, MmixCode.BASED)
        ? instructionAt(code.globals[word >>> 8 & 0xff] + (word & 0xff), i)
        : NONE;
  }

  /**
   * For each instruction, one of the sources from which it can be reached without passing a
   * barrier; else NONE. A barrier is itself reached.
   */
  public int[] spread(IntPredicate isSource, IntPredicate isBarrier) {
    return spread(IntStream.range(0, size).filter(isSource).toArray(), isBarrier);
  }

  /** The same, from a list of sources in source order. */
  public int[] spread(int[] sources, IntPredicate isBarrier) {
    HeapGuard.check();
    int[] origin = nones();
    IntStack pending = new IntStack();
    for (int source : sources) {
      pending.push(jump[source]);
      pending.push(next[source]);
      while (!pending.isEmpty()) {
        for (int i = pending.pop(); i != NONE && origin[i] == NONE; i = next[i]) {
          origin[i] = source;
          if (isBarrier.test(i)) {
            break;
          }
          if (jump[i] != NONE) {
            pending.push(jump[i]);
          }
        }
      }
    }
    return origin;
  }
}
