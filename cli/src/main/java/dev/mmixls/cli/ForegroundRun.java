package dev.mmixls.cli;

import dev.mmixls.core.model.Machine;
import dev.mmixls.core.model.Stop;
import dev.mmixls.core.runner.Outcome;
import dev.mmixls.core.runner.RunLimits;
import dev.mmixls.core.runner.Runner;
import dev.mmixls.core.workspace.Executable;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.LongFunction;

/** A run at the terminal: reports an interrupt, and any end other than a halt. */
final class ForegroundRun {

  private final Executable executable;
  private final Runner runner;
  private final Machine machine;
  private final Terminal terminal;

  /** Held during a slice. Fair, so that an interrupt gets it before the next slice does. */
  private final ReentrantLock running = new ReentrantLock(true);

  private boolean wasStopped;

  ForegroundRun(Executable executable, Runner runner, Terminal terminal) {
    this.executable = executable;
    this.runner = runner;
    this.machine = runner.machine();
    this.terminal = terminal;
  }

  /** Returns the exit status. */
  int run(LongFunction<Stop> engine) {
    runner.stepThrough(steps -> slice(engine, steps));
    Thread hook = new Thread(this::interrupted);
    Runtime.getRuntime().addShutdownHook(hook);
    try {
      // Checking also flushes, so output shows while the program runs.
      return exitStatus(runner.run(terminal.out()::checkError));
    } finally {
      try {
        Runtime.getRuntime().removeShutdownHook(hook);
      } catch (IllegalStateException exiting) {
        // The hook is reporting, and the JVM will then exit.
      }
    }
  }

  /** Whether the run ended other than by a halt, which its exit status does not tell. */
  boolean wasStopped() {
    return wasStopped;
  }

  private int exitStatus(Outcome outcome) {
    if (outcome instanceof Outcome.Halted halted) {
      String stray = executable.describeStrayHalt(machine);
      if (stray != null) {
        terminal.complain(Outcome.Halted.describeStray(stray) + ".");
      }
      return halted.status();
    }
    if (outcome instanceof Outcome.Failure failure) {
      return stopped(failure.message() + optionBehind(failure));
    }
    if (outcome instanceof Outcome.Cancelled) {
      return stopped("standard output was closed");
    }
    throw new IllegalStateException("Nothing here waits or triggers: " + outcome);
  }

  private static String optionBehind(Outcome failure) {
    if (failure.isAtLimit(RunLimits.Kind.OUTPUT)) {
      return " (--max-output)";
    }
    return failure.isAtLimit(RunLimits.Kind.INSTRUCTIONS) ? " (--max-instructions)" : "";
  }

  private Stop slice(LongFunction<Stop> engine, long steps) {
    running.lock();
    try {
      return engine.apply(steps);
    } finally {
      running.unlock();
    }
  }

  private int stopped(String reason) {
    wasStopped = true;
    running.lock();
    try {
      machine.abandon();
    } finally {
      running.unlock();
    }
    terminal.complain("stopped at " + place() + ": " + reason + ".");
    return Executable.STOPPED;
  }

  private String place() {
    return Terminal.printable(executable.describeStop(machine));
  }

  /** A slice that does not end soon is blocked on input or output, so the address is stable. */
  private void interrupted() {
    try {
      if (running.tryLock(200, TimeUnit.MILLISECONDS)) {
        machine.abandon();
        terminal.out().flush();
      }
    } catch (InterruptedException ignored) {
      Thread.currentThread().interrupt();
    }
    terminal
        .err()
        .println(
            "\nmmixls: interrupted at " + place() + " after " + machine.time() + " instructions.");
  }
}
