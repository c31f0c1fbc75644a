package dev.mmixls.core.model;

/**
 * Why a machine returned from {@link Machine#run}.
 *
 * @param message for a fault or an event, a clause that says what happened
 */
public record Stop(Reason reason, String message) {
  /** It did all the steps asked for. */
  public static final Stop DONE = new Stop(Reason.DONE, "");

  /** After a fault or a wait, the instruction in question is still the next one. */
  public enum Reason {
    DONE,
    HALTED,
    FAULT,
    WAITING_FOR_INPUT,
    /** The next instruction has a breakpoint. */
    BREAKPOINT,
    /** The last instruction touched a watched place. */
    WATCH,
    /** The last instruction raised an event that was asked for. */
    EVENT,
    /** The last instruction returned from the frame that was asked for. */
    RETURNED
  }

  public static Stop of(Reason reason) {
    return new Stop(reason, "");
  }

  public boolean is(Reason expected) {
    return reason == expected;
  }
}
