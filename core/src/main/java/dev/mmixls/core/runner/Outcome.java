package dev.mmixls.core.runner;

import dev.mmixls.core.model.Stop;

/** Why a {@link Runner} returned. The machine's {@code blamedAddress} says where. */
public sealed interface Outcome {

  default boolean isAtLimit(RunLimits.Kind kind) {
    return this instanceof LimitReached reached && reached.limit() == kind;
  }

  /** The steps that {@link Runner#advance} was asked for are taken, and the program can go on. */
  record Unfinished() implements Outcome {}

  /** The program has ended by itself. */
  record Halted(int status) implements Outcome {
    /** A clause on a halt at a place where nothing was assembled. */
    public static String describeStray(String place) {
      return "halted at " + place + ": nothing was assembled there, and a zero means TRAP 0,Halt,0";
    }
  }

  /** The program cannot go on. */
  sealed interface Failure extends Outcome {
    /** A clause for the user. */
    String message();
  }

  /** The next instruction cannot be executed. */
  record Faulted(String message) implements Failure {}

  /** The program needs more than it is allowed. */
  record LimitReached(RunLimits.Kind limit, String message) implements Failure {}

  /** The next instruction reads input that has not come yet. It can be tried again. */
  record WaitingForInput() implements Outcome {}

  /** The caller ended the run between two slices. */
  record Cancelled() implements Outcome {}

  /**
   * An observer asked to stop; {@code alsoMet} has the debugger's triggers that the same step met.
   */
  record StoppedByObserver(Observer observer, Triggered alsoMet) implements Outcome {}

  /** The last step met one of a debugger's triggers. */
  record Triggered(Stop stop, StopDetail detail) implements Outcome {}
}
