package dev.mmixls.cli;

import dev.mmixls.core.model.Machine;
import dev.mmixls.core.model.Stop;
import dev.mmixls.core.workspace.Executable;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.LongFunction;

/** Runs a machine to its end in short slices, and says why when that is not a halt. */
final class Supervisor {

  private static final long SLICE = 1 << 20;

  private final Executable executable;
  private final Machine machine;
  private final Terminal terminal;

  /** Held during a slice. Fair, so that an interrupt gets it before the next slice does. */
  private final ReentrantLock running = new ReentrantLock(true);

  Supervisor(Executable executable, Machine machine, Terminal terminal) {
    this.executable = executable;
    this.machine = machine;
    this.terminal = terminal;
  }

  int run(LongFunction<Stop> engine, long maxInstructions) {
    Thread hook = new Thread(this::interrupted);
    Runtime.getRuntime().addShutdownHook(hook);
    try {
      return toEnd(engine, maxInstructions);
    } finally {
      try {
        Runtime.getRuntime().removeShutdownHook(hook);
      } catch (IllegalStateException exiting) {
        // The hook is reporting, and the JVM will then exit.
      }
    }
  }

  private int toEnd(LongFunction<Stop> engine, long maxInstructions) {
    while (machine.time() < maxInstructions) {
      Stop stop = slice(engine, Math.min(SLICE, maxInstructions - machine.time()));
      if (stop.is(Stop.Reason.HALTED)) {
        return machine.exitStatus();
      }
      if (!stop.is(Stop.Reason.DONE)) {
        return stopped(stop.message());
      }
      // This also flushes, so output shows while the program runs.
      if (terminal.out().checkError()) {
        return stopped("standard output was closed");
      }
    }
    return stopped(
        "the limit of " + maxInstructions + " instructions is reached (--max-instructions)");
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
    return Terminal.printable(executable.describe(machine.blamedAddress()));
  }

  /** A slice that does not end soon is blocked on input or output, and its place is settled too. */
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
