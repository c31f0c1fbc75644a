package dev.mmixls.core.testing.run;

import dev.mmixls.core.model.Machine;
import dev.mmixls.core.model.Triggers;
import dev.mmixls.core.runner.Outcome;
import dev.mmixls.core.runner.RoutineCaller;
import dev.mmixls.core.runner.Runner;
import dev.mmixls.core.testing.TestStep;
import java.util.function.BooleanSupplier;

/**
 * A call or a run that a test is waiting for. The machine stands at its first instruction.
 *
 * @param maxTime the machine's time at which the test has used all its instructions
 */
public record MachineRun(
    Machine machine, RoutineCaller caller, TestStep step, boolean isCall, long maxTime) {
  /** What must stop the machine, besides a debugger's own triggers. */
  public Triggers triggers() {
    return isCall ? caller.triggers() : Triggers.NONE;
  }

  /** Runs the machine with no debugger. */
  public Outcome runToEnd(BooleanSupplier isCancelled) {
    machine.setTriggers(triggers());
    return new Runner(machine, maxTime).runUntil(this::hasEnded, isCancelled);
  }

  /** Whether the test is to hear of this outcome; after any other, the machine goes on. */
  public boolean hasEnded(Outcome outcome) {
    return !(outcome instanceof Outcome.Unfinished || outcome instanceof Outcome.Triggered)
        || (isCall && caller.hasReturned());
  }
}
