package dev.mmixls.core.debug;

import java.util.List;

/**
 * Why a program is no longer running.
 *
 * @param message what happened, for an exception or a breakpoint that went wrong; else empty
 */
public record Pause(Cause cause, String message, List<Integer> breakpoints) {
  /** What brought the pause about. */
  public enum Cause {
    ENTRY,
    STEP,
    REQUEST,
    JUMP,
    LINE_BREAKPOINT,
    LABEL_BREAKPOINT,
    INSTRUCTION_BREAKPOINT,
    DATA_BREAKPOINT,
    EVENT,
    FAULT,
    /** The program has ended. */
    EXIT
  }

  public static Pause of(Cause cause) {
    return new Pause(cause, "", List.of());
  }
}
