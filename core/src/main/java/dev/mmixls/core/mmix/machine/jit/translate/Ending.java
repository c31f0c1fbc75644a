package dev.mmixls.core.mmix.machine.jit.translate;

import dev.mmixls.core.mmix.machine.jit.runtime.Exit;
import java.util.List;

/** Where control goes from a block. */
public sealed interface Ending {
  /** To one place. */
  record Continue(Edge next) implements Ending {}

  /** To one of two places. */
  record Branch(Condition condition, Edge taken, Edge next) implements Ending {}

  /** To a routine, with that many registers pushed. */
  record Call(Edge routine, int pushed) implements Ending {}

  /** To the address in {@code NEXT}, within the same frame. */
  record Go(long tally, int locals) implements Ending {
    public Edge toSwitch() {
      return new Edge(Block.GO_SWITCH, locals, tally, Exit.NO_JUMP);
    }
  }

  /** To the routine at the address in {@code NEXT}, with that rL. */
  record ComputedCall(long tally, int locals) implements Ending {}

  /**
   * To the address in {@code NEXT}, once the frame is popped. The main result is in {@code SECOND}.
   *
   * @param results at most one more than rL
   */
  record Return(long tally, int results, Exit declined) implements Ending {}

  /** From a block of no instructions to whichever of these is at the address in {@code NEXT}. */
  record Switch(List<Edge> targets) implements Ending {}
}
