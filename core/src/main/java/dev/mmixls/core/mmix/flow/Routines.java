package dev.mmixls.core.mmix.flow;

import static dev.mmixls.core.mmix.flow.ControlFlowGraph.NONE;

import dev.mmixls.core.mmix.isa.Mnemonic;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** What each routine does with its first 64 registers: which it reads before it writes them. */
public final class Routines {
  private static final int TRACKED = 64;
  private static final int MOST_BODY = 400;
  private static final int MOST_PASSES = 20;

  private final ControlFlowGraph flow;
  private final long tracked;
  private final long[] live;
  private final Map<Integer, List<Integer>> bodies = new HashMap<>();

  public Routines(ControlFlowGraph flow) {
    this.flow = flow;
    live = new long[flow.size];
    tracked = flow.code.firstGlobal >= TRACKED ? -1 : (1L << flow.code.firstGlobal) - 1;
    long[] inputs = new long[flow.size];
    long[] kept = new long[flow.size];
    describe(inputs, kept);
    boolean changed = true;
    for (int pass = 0; changed && pass < MOST_PASSES; pass++) {
      changed = propagate(inputs, kept);
    }
  }

  /** Notes the registers that each instruction reads, and those whose values outlast it. */
  private void describe(long[] inputs, long[] kept) {
    for (int i = 0; i < flow.size; i++) {
      inputs[i] = flow.lowInputs(i) & tracked;
      if (flow.isCall(i)) {
        kept[i] = bit(flow.x(i)) - 1;
      } else if (!flow.is(i, Mnemonic.UNSAVE)) {
        kept[i] = ~bit(flow.index.written[i]);
      }
    }
  }

  private boolean propagate(long[] inputs, long[] kept) {
    long changes = 0;
    for (int i = flow.size - 1; i >= 0; i--) {
      long after =
          (flow.next[i] == NONE ? 0 : live[flow.next[i]])
              | (flow.jump[i] == NONE ? 0 : live[flow.jump[i]]);
      long before = (after & kept[i]) | inputs[i];
      changes |= before ^ live[i];
      live[i] = before;
    }
    return changes != 0;
  }

  private long bit(int register) {
    return register >= 0 && register < TRACKED ? (1L << register) & tracked : 0;
  }

  /** Whether some path from an instruction reads a register before writing it. */
  public boolean isLive(int i, int register) {
    return i != NONE && (live[i] & bit(register)) != 0;
  }

  /** How many registers from $0 on, without a gap, a routine reads before it writes them. */
  public int parameterCount(int routine) {
    return Long.numberOfTrailingZeros(~live[routine]);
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
    List<Integer> found = new ArrayList<>(List.of(start));
    Set<Integer> seen = new HashSet<>(List.of(start, NONE));
    for (int done = 0; done < found.size() && found.size() < MOST_BODY; done++) {
      int i = found.get(done);
      if (!isLast.test(i)) {
        IntStream.of(flow.next[i], flow.jump[i]).filter(seen::add).forEach(found::add);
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
