package dev.mmixls.core.mmix.flow;

import static dev.mmixls.core.mmix.flow.ControlFlowGraph.NONE;

import dev.mmixls.core.heap.HeapGuard;
import dev.mmixls.core.mmix.isa.MmixCode;
import dev.mmixls.core.mmix.isa.Mnemonic;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;

/** What each routine does with its first 64 registers: which it reads before it writes them. */
public final class Routines {
  private static final int TRACKED = 64;
  private static final int MOST_BODY = 400;
  private static final int UNSAVE = Mnemonic.UNSAVE.opcode();
  private static final int WITHOUT_INPUTS =
      MmixCode.DATA | MmixCode.INCOMPLETE | MmixCode.EXTERNAL_BASE;
  private static final int UNREPORTED = MmixCode.DATA | MmixCode.INCOMPLETE | MmixCode.COMPILED;

  private final ControlFlowGraph flow;
  private final long tracked;

  /** One place further up, so that NONE has a place too, at which nothing is live. */
  private final long[] live;

  private final IntStack overlooked = new IntStack();
  private final Map<Integer, List<Integer>> bodies = new HashMap<>();

  public Routines(ControlFlowGraph flow, Predecessors predecessors) {
    this.flow = flow;
    HeapGuard.check();
    live = new long[flow.size + 1];
    tracked = flow.code.firstGlobal >= TRACKED ? -1 : (1L << flow.code.firstGlobal) - 1;
    updateAll();
    settleLoops(predecessors);
  }

  /** A pass from the end settles every edge that leads forwards. */
  private void updateAll() {
    int[] words = flow.code.words;
    short[] flags = flow.code.flags;
    long below = 0;
    for (int i = flow.size - 1; i >= 0; i--) {
      long after = (flow.next[i] == i + 1 ? below : liveAt(flow.next[i])) | liveAt(flow.jump[i]);
      below = liveBefore(i, words[i], flags[i], after);
      live[i + 1] = below;
    }
  }

  private void settleLoops(Predecessors predecessors) {
    IntStack pending = new IntStack();
    for (int loopEnd : flow.loopEnds) {
      for (pending.push(loopEnd); !pending.isEmpty(); ) {
        for (int i = pending.pop(); i != NONE && update(i); i = predecessors.previous[i]) {
          for (int j = predecessors.firstJump[i]; j != NONE; j = predecessors.sibling[j]) {
            pending.push(j);
          }
        }
      }
    }
  }

  /** Returns whether more is live before the instruction than was known. */
  private boolean update(int i) {
    long known = liveAt(i);
    long after = liveAt(flow.next[i]) | liveAt(flow.jump[i]);
    live[i + 1] = liveBefore(i, flow.code.words[i], flow.code.flags[i], after);
    return liveAt(i) != known;
  }

  private long liveBefore(int i, int word, int flags, long after) {
    long kept = ~InstructionIndex.lowWriteOf(word);
    long reads = InstructionIndex.lowReadsOf(word) & tracked;
    if (Opcodes.is(word, Opcodes.CALL)) {
      kept = bit(word >>> 16 & 0xff) - 1;
    } else if (word >>> 24 == UNSAVE) {
      kept = 0;
    }
    if (((flags & WITHOUT_INPUTS) != 0 || Opcodes.cancels(word)) && reads != 0) {
      if ((flags & UNREPORTED) == 0) {
        overlooked.push(i);
      }
      reads = 0;
    }
    return (after & kept) | reads;
  }

  /** A person's instructions that read a register which is no input, as XOR $1,$2,$2 does. */
  public int[] overlookedReaders() {
    return overlooked.toArray();
  }

  /** A bit for each register that some path from an instruction reads before writing it. */
  public long liveAt(int i) {
    return live[i + 1];
  }

  private long bit(int register) {
    return register >= 0 && register < TRACKED ? (1L << register) & tracked : 0;
  }

  /** Whether some path from an instruction reads a register before writing it. */
  public boolean isLive(int i, int register) {
    return (liveAt(i) & bit(register)) != 0;
  }

  /** How many registers from $0 on, without a gap, a routine reads before it writes them. */
  public int parameterCount(int routine) {
    return Long.numberOfTrailingZeros(~liveAt(routine));
  }

  /** The first instructions of a routine, the nearest first. */
  public List<Integer> body(int routine) {
    return bodies.computeIfAbsent(routine, start -> reach(start, i -> false));
  }

  /** All the POPs of a routine; none if it is too long to tell. */
  List<Integer> returnsOf(int routine) {
    List<Integer> body = body(routine);
    return body.size() >= MOST_BODY
        ? List.of()
        : body.stream().filter(i -> flow.is(i, Mnemonic.POP)).toList();
  }

  /** The nearest instruction that reads what a register held at the routine's start, or NONE. */
  public int firstRead(int routine, int register) {
    return reach(routine, i -> !isLive(i, register) || flow.takes(i, register)).stream()
        .filter(i -> flow.takes(i, register))
        .findFirst()
        .orElse(NONE);
  }

  private List<Integer> reach(int start, IntPredicate isLast) {
    HeapGuard.check();
    List<Integer> found = new ArrayList<>(List.of(start));
    IntSet seen = new IntSet();
    seen.add(start);
    seen.add(NONE);
    for (int done = 0; done < found.size() && found.size() < MOST_BODY; done++) {
      int i = found.get(done);
      if (isLast.test(i)) {
        continue;
      }
      if (seen.add(flow.next[i])) {
        found.add(flow.next[i]);
      }
      if (seen.add(flow.jump[i])) {
        found.add(flow.jump[i]);
      }
    }
    return found;
  }

  /** Whether a routine may count up in a register from the zero that it has when not passed. */
  public boolean countsFromZero(int routine, int register) {
    List<Integer> body = body(routine);
    if (register > 0) {
      return body.stream().anyMatch(i -> flow.accumulates(i, register));
    }
    return body.stream().anyMatch(i -> flow.jump[i] != NONE && flow.jump[i] <= i)
        && body.stream().allMatch(i -> !flow.takes(i, 0) || flow.accumulates(i, 0));
  }
}
