package dev.mmixls.core.mmix.machine.jit.translate;

import dev.mmixls.core.mmix.machine.jit.runtime.Exit;
import dev.mmixls.core.mmix.machine.jit.runtime.InlinedCall;
import org.jspecify.annotations.Nullable;

/**
 * A way from the end of a block to a known address.
 *
 * @param within the inlined call whose copy of that address it leads to, if any
 * @param locals the least that rL is on arrival
 * @param tally what the block costs if it ends this way
 * @param jump the instruction that jumps, or {@link Exit#NO_JUMP}
 */
public record Edge(long address, @Nullable InlinedCall within, int locals, long tally, long jump) {
  /** A way in from no block in particular. */
  static Edge to(long address, int locals) {
    return new Edge(address, null, locals, 0, Exit.NO_JUMP);
  }

  /** For an edge that leads out of its region, which none within an inlined call does. */
  public Exit asExit() {
    return Exit.onward(address, locals, tally, jump);
  }
}
