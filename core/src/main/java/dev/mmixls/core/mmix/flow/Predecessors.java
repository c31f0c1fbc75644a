package dev.mmixls.core.mmix.flow;

import static dev.mmixls.core.mmix.flow.ControlFlowGraph.NONE;

import dev.mmixls.core.heap.HeapGuard;
import dev.mmixls.core.mmix.isa.Mnemonic;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The edges of a flow graph backwards: how control can come to each instruction. */
public final class Predecessors {
  private static final int MOST_SETUP = 32;

  /** The instruction at which the program starts, or NONE. */
  public final int entry;

  /** The instruction that goes on to this one, or NONE. */
  public final int[] previous;

  private final ControlFlowGraph flow;

  // Linked lists of the jumps, and of the calls, to each instruction.
  final int[] firstJump;
  final int[] firstCall;
  final int[] sibling;

  private final boolean[] open;

  public Predecessors(ControlFlowGraph flow) {
    this.flow = flow;
    Long start = flow.code.entry;
    int first = start == null || flow.size == 0 ? NONE : flow.at(start, 0);
    entry = flow.isInstruction(first) ? first : NONE;
    HeapGuard.check();
    previous = flow.nones();
    firstJump = flow.nones();
    firstCall = flow.nones();
    sibling = flow.nones();
    open = new boolean[flow.size + 2];
    linkJumps();
    boolean callsBlindly = linkCalls();
    int[] blindJumps = flow.index.all(Mnemonic.GO);
    for (int jump : blindJumps) {
      openAfter(jump, 1);
    }
    if ((entry == NONE || callsBlindly || blindJumps.length > 0) && flow.size > 0) {
      openTakenAddresses();
    }
  }

  private void linkJumps() {
    for (int i = flow.size - 1; i >= 0; i--) {
      if (flow.next[i] != NONE) {
        previous[flow.next[i]] = i;
      }
      if (flow.jump[i] != NONE) {
        link(firstJump, flow.jump[i], i);
      }
    }
  }

  /** Returns whether some call leads somewhere unknown. */
  private boolean linkCalls() {
    boolean callsBlindly = false;
    for (int place = flow.calls.length - 1; place >= 0; place--) {
      int call = flow.calls[place];
      if (flow.referent[call] == NONE) {
        callsBlindly = true;
        openAfter(call, 1);
      } else {
        link(firstCall, flow.referent[call], call);
        // `POP X,1` comes back one instruction further.
        openAfter(call, flow.maySkip(call) ? 2 : 0);
      }
    }
    return callsBlindly;
  }

  private void openAfter(int i, int count) {
    if (flow.next[i] == NONE) {
      Arrays.fill(open, i + 1, i + 1 + count, true);
    }
  }

  private void openTakenAddresses() {
    flow.code.taken.forEach(address -> openIfCode(flow.at(address, 0)));
    for (int i : flow.index.all(Mnemonic.GETA)) {
      openIfCode(flow.referent[i]);
    }
  }

  private void openIfCode(int i) {
    if (i != NONE) {
      open[i] = true;
    }
  }

  private void link(int[] heads, int target, int source) {
    sibling[source] = heads[target];
    heads[target] = source;
  }

  public boolean isCalled(int i) {
    return firstCall[i] != NONE;
  }

  /** The instructions that are called, in source order. */
  public int[] routines() {
    IntStack called = new IntStack();
    for (int i = 0; i < flow.size; i++) {
      if (isCalled(i)) {
        called.push(i);
      }
    }
    return called.toArray();
  }

  public boolean isFirstCallOfItsRoutine(int call) {
    return flow.referent[call] != NONE && firstCall[flow.referent[call]] == call;
  }

  public IntStream callsOf(int routine) {
    return IntStream.iterate(firstCall[routine], call -> call != NONE, call -> sibling[call]);
  }

  /** Whether control may come here in a way that the graph does not show. */
  public boolean isOpen(int i) {
    if (i == entry) {
      return false;
    }
    // Other files may call the routines of a fragment.
    return open[i] || (isCalled(i) ? entry == NONE : previous[i] == NONE && firstJump[i] == NONE);
  }

  /** The last write of a register in the straight run of code that sets up a call, or NONE. */
  public int setupOf(int register, int call) {
    int at = call;
    for (int steps = 0; steps < MOST_SETUP && firstJump[at] == NONE && !isCalled(at); steps++) {
      at = previous[at];
      if (at == NONE || Opcodes.is(flow.code.words[at], Opcodes.CALL | Opcodes.BRANCH)) {
        break;
      }
      if (flow.index.written(at) == register) {
        return at;
      }
    }
    return NONE;
  }
}
