package dev.mmixls.core.model;

import java.util.List;

/**
 * Why a machine returned from {@link Machine#run}.
 *
 * @param message a clause that names the fault, or the event that was asked for; else empty
 * @param touched the watches that the last step met
 */
public record Stop(Reason reason, String message, List<Triggers.Watch> touched) {
  public static final Stop DONE = of(Reason.DONE);

  /** After a fault or a wait, the instruction in question is still the next one. */
  public enum Reason {
    /** It took all the steps asked for. */
    DONE,
    HALTED,
    FAULT,
    WAITING_FOR_INPUT,
    TRIGGERED
  }

  public static Stop of(Reason reason) {
    return new Stop(reason, "", List.of());
  }

  public static Stop fault(String message) {
    return new Stop(Reason.FAULT, message, List.of());
  }

  public boolean is(Reason expected) {
    return reason == expected;
  }
}
