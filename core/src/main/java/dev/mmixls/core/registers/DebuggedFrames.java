package dev.mmixls.core.registers;

import dev.mmixls.core.model.Inspector;
import dev.mmixls.core.model.Place;
import org.jspecify.annotations.Nullable;

/** The debugger's words for a machine's frames, registers and values. */
public interface DebuggedFrames {
  /** Under a test, its bottom frame is the test's step. */
  Inspector inspector();

  /** The level of the machine's frame that a row of the call stack, perhaps a macro's, is in. */
  int levelOfRow(int row);

  Labels labels(int level);

  /** The words of one frame. */
  interface Labels {
    String routine();

    /** Counted from 1; null where there is no source. */
    @Nullable Integer line();

    /** The names that a general register has here; empty if it has none. */
    String namesOf(int register);

    /** A value as the Variables view would show it in that place. */
    String show(Place place, long value);

    boolean isAddress(Place place, long value);
  }
}
