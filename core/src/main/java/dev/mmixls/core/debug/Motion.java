package dev.mmixls.core.debug;

import org.jspecify.annotations.Nullable;

/** A way of moving through a run, done in pieces so that the user can interrupt it. */
interface Motion {
  /** Takes at most about that many steps. Returns null if there is more to do. */
  @Nullable Pause advance(long steps);
}
