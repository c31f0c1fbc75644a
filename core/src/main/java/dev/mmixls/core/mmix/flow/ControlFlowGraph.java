package dev.mmixls.core.mmix.flow;

import dev.mmixls.core.mmix.isa.Effects;
import dev.mmixls.core.mmix.isa.MmixCode;
import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.mmix.isa.SpecialRegister;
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

  // What can happen between an instruction and the return from its subroutine. The low byte is the
  // largest number of results.
  private static final int RESULTS = 0xff;
  private static final int RETURNS = 1 << 8;
  private static final int SKIPS = 1 << 9;
  private static final int ESCAPES = 1 << 10;
  private static final int READS_RJ = 1 << 11;

  private static final int PUSHJ = Mnemonic.PUSHJ.opcode();
  private static final int PUSHGO = Mnemonic.PUSHGO.opcode();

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

  private final int[] outcome;
  private @Nullable Map<Long, Integer> byAddress;

  public ControlFlowGraph(MmixCode code) {
    this(code, new BitSet());
  }

  /** Control is taken to go somewhere unknown after each of the instructions {@code cut}. */
  public ControlFlowGraph(MmixCode code, BitSet cut) {
    this.code = code;
    size = code.size;
    next = new int[size];
    jump = new int[size];
    referent = new int[size];
    continues = new boolean[size];
    outcome = new int[size];

    index = new InstructionIndex(code);
    calls = index.all(Mnemonic.PUSHJ, Mnemonic.PUSHGO);
    connectAll();
    for (int i = cut.nextSetBit(0); i >= 0; i = cut.nextSetBit(i + 1)) {
      next[i] = NONE;
      jump[i] = NONE;
      continues[i] = false;
      outcome[i] = ESCAPES;
    }

    endAtCompletePairs();
    summarise();
    endAtLastingCalls();
  }

  // Each long loop has a method of its own, which HotSpot compiles once and early.
  private void connectAll() {
    for (int i = 0; i < size; i++) {
      connect(i);
    }
  }

  private void endAtCompletePairs() {
    BranchPairs pairs = new BranchPairs(code, jump);
    for (int i = 1; i < size; i++) {
      if (jump[i] != NONE && continues[i] && x(i - 1) == x(i) && pairs.isCompletedBy(i)) {
        continues[i] = false;
        next[i] = NONE;
        outcome[i] = 0;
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
    int ends = outcome[referent[call]];
    return (ends & SKIPS) == 0 && (ends & (RETURNS | ESCAPES)) != 0;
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
    if (!isInstruction(i)) {
      return false;
    }
    int opcode = code.words[i] >>> 24 & ~1;
    return opcode == PUSHJ || opcode == PUSHGO;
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
    if (code.has(i, MmixCode.INCOMPLETE | MmixCode.EXTERNAL_BASE)) {
      return false;
    }
    return switch (mnemonic(i)) {
      case XOR, SUB, SUBU -> isImmediate(i) || yz(i) >>> 8 != (yz(i) & 0xff);
      case AND -> !isImmediate(i) || (yz(i) & 0xff) != 0;
      default -> true;
    };
  }

  /** A bit for each register below $64 that is one of an item's inputs. */
  public long lowInputs(int i) {
    long reads = index.lowReads[i];
    // Where one field is an input, all are.
    return reads == 0 || hasInputs(i) ? reads : 0;
  }

  public boolean takes(int i, int register) {
    return inputAt(i, 0) == register || inputAt(i, 1) == register || inputAt(i, 2) == register;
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

  /** What a TRAP asks for; null for one that the simulator does not have. */
  public @Nullable TrapService serviceOf(int trap) {
    return isForeignTrap(trap) ? null : TrapService.of(yz(trap) >>> 8);
  }

  public boolean reachesPop(int i) {
    return (outcome[i] & RETURNS) != 0;
  }

  /** The most results that a call can return, or NONE if that is not known. */
  public int resultsOf(int call) {
    return referent[call] == NONE || (outcome[referent[call]] & ESCAPES) != 0
        ? NONE
        : outcome[referent[call]] & RESULTS;
  }

  /** Whether a call is sure to come back to the very next address. */
  public boolean returnsPlainly(int call) {
    return referent[call] != NONE && (outcome[referent[call]] & ~RESULTS) == RETURNS;
  }

  public boolean maySkip(int call) {
    return referent[call] == NONE || (outcome[referent[call]] & (SKIPS | ESCAPES)) != 0;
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
        byAddress.put(code.addresses[i], i);
      }
    }
    return byAddress.getOrDefault(address, NONE);
  }

  private int instructionAt(long address, int near) {
    int item = at(address, near);
    return isInstruction(item) ? item : NONE;
  }

  private void connect(int i) {
    next[i] = NONE;
    jump[i] = NONE;
    referent[i] = NONE;
    if (!isInstruction(i)) {
      return;
    }
    Mnemonic mnemonic = mnemonic(i);
    int word = code.words[i];
    boolean complete = !code.has(i, MmixCode.INCOMPLETE);
    int target =
        complete && mnemonic.form().takesTarget() ? instructionAt(code.targetOf(i), i) : NONE;
    if (complete
        && mnemonic == Mnemonic.PUSHGO
        && code.has(i, MmixCode.BASED)
        && (word >>> 24 & 1) == 1) {
      target = instructionAt(code.globals[word >>> 8 & 0xff] + (word & 0xff), i);
    }
    boolean jumps = mnemonic.isBranch() || mnemonic == Mnemonic.JMP;
    (jumps ? jump : referent)[i] = target;
    continues[i] =
        switch (mnemonic) {
          case JMP, GO, POP, RESUME -> false;
          case TRAP -> complete && (word & 0xffffff) != 0;
          case PUSHJ, PUSHGO -> !code.has(i, MmixCode.NO_RETURN);
          default -> complete;
        };
    next[i] = continues[i] ? instructionAt(code.addresses[i] + 4, i) : NONE;
    boolean lost =
        (jumps && target == NONE)
            || (continues[i] && next[i] == NONE)
            || mnemonic == Mnemonic.GO
            || mnemonic == Mnemonic.RESUME
            || mnemonic == Mnemonic.UNSAVE
            || (!complete && !isCall(i));
    outcome[i] = lost ? ESCAPES : ownOutcome(i);
  }

  private int ownOutcome(int i) {
    return switch (mnemonic(i)) {
      case POP -> RETURNS | x(i) | (yz(i) == 0 ? 0 : SKIPS);
      case GET -> yz(i) == SpecialRegister.J.code() ? READS_RJ : 0;
      default -> 0;
    };
  }

  /**
   * Propagates outcomes from each instruction to its predecessors. What has not converged after 50
   * passes counts as escaping.
   */
  private void summarise() {
    boolean changed = true;
    for (int pass = 0; changed; pass++) {
      changed = propagate(pass > 50);
    }
  }

  private boolean propagate(boolean givesUp) {
    int changes = 0;
    for (int i = size - 1; i >= 0; i--) {
      int joined = givesUp ? outcome[i] | ESCAPES : join(join(outcome[i], next[i]), jump[i]);
      changes |= joined ^ outcome[i];
      outcome[i] = joined;
    }
    return changes != 0;
  }

  private int join(int mine, int successor) {
    return successor == NONE
        ? mine
        : ((mine | outcome[successor]) & ~RESULTS)
            | Math.max(mine & RESULTS, outcome[successor] & RESULTS);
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
    int[] origin = new int[size];
    Arrays.fill(origin, NONE);
    IntStack pending = new IntStack();
    for (int source : sources) {
      pending.push(jump[source]);
      pending.push(next[source]);
      while (!pending.isEmpty()) {
        int i = pending.pop();
        if (i != NONE && origin[i] == NONE) {
          origin[i] = source;
          if (!isBarrier.test(i)) {
            pending.push(jump[i]);
            pending.push(next[i]);
          }
        }
      }
    }
    return origin;
  }
}
