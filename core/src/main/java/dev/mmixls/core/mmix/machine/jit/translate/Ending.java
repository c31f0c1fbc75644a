package dev.mmixls.core.mmix.machine.jit.translate;

import dev.mmixls.core.mmix.machine.jit.runtime.Exit;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where control goes from a block. */
public sealed interface Ending {
  /** To one place. */
  record Continue(Edge next) implements Ending {}

  /**
   * To one of two places.
   *
   * @param takenMask all ones if the condition holds, else zero; null if that is not cheap
   */
  record Branch(Condition condition, @Nullable Operand takenMask, Edge taken, Edge next)
      implements Ending {}

  /** To a routine, with that many registers pushed, or by the exit if the region lacks it. */
  record Call(Edge routine, int pushed, Exit exit) implements Ending {}

  /** To the address in {@code NEXT}, by way of the block that ends in a {@link Switch}. */
  record Go(Edge toSwitch) implements Ending {}

  /** Out of the region, whose runner takes the last instruction. */
  record Leave(Exit exit) implements Ending {}

  /** To a caller, with a number of results that does not depend on rL, or else by the exit. */
  record Return(long tally, int results, Operand mainResult, Operand target, Exit exit)
      implements Ending {}

  /** From a block of no instructions to whichever of these is at the address in {@code NEXT}. */
  record Switch(List<Edge> targets) implements Ending {}
}
