package dev.mmixls.core.runner;

import dev.mmixls.core.model.Host;
import dev.mmixls.core.model.Machine;
import dev.mmixls.core.model.Stop;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.LongFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Runs a machine within limits, and says how the run ended. */
public final class Runner {
  /** Short enough that cancelling feels immediate. */
  private static final long SLICE = 500_000;

  /** The records of deeper calls would take more memory than a program is allowed. */
  private static final long MOST_OPEN_CALLS = 2_000_000;

  /** Loads a program into a new machine, as {@code Executable.start} does. */
  public interface Loader {
    Machine start(List<String> arguments, long maxMemory, Host host);
  }

  private final Machine machine;
  private final long maxInstructions;
  private final @Nullable Observers observers;
  private LongFunction<Stop> engine;
  private @Nullable OutputMeter output;

  /** For a machine that is already loaded, and so has its limit on memory. */
  public Runner(Machine machine, long maxInstructions) {
    this.machine = machine;
    this.maxInstructions = maxInstructions;
    this.observers = machine.extension(Observers.class);
    this.engine = machine::run;
  }

  /** The host supplies the program's input and takes its output. */
  public static Runner start(Loader program, List<String> arguments, RunLimits limits, Host host) {
    OutputMeter meter =
        limits.output() == RunLimits.UNLIMITED ? null : new OutputMeter(host, limits.output());
    Machine machine = program.start(arguments, limits.memory(), meter == null ? host : meter);
    Runner runner = new Runner(machine, limits.instructions());
    runner.output = meter;
    return runner;
  }

  public Machine machine() {
    return machine;
  }

  /** Attach an observer of calls before the first step, so that MIX knows every open call. */
  public void attach(Observer observer) {
    if (observers == null) {
      throw new UnsupportedOperationException("This machine cannot be observed");
    }
    observers.attach(observer);
  }

  public void detach(Observer observer) {
    if (observers != null) {
      observers.detach(observer);
    }
  }

  /** Takes steps through something that wraps {@link Machine#run}, such as a profiler. */
  public void stepThrough(LongFunction<Stop> wrapper) {
    engine = wrapper;
  }

  /** Runs until there is an outcome, asking before each slice whether the run is cancelled. */
  public Outcome run(BooleanSupplier isCancelled) {
    Outcome outcome = new Outcome.Unfinished();
    while (outcome instanceof Outcome.Unfinished) {
      if (machine.time() < maxInstructions && isCancelled.getAsBoolean()) {
        return new Outcome.Cancelled();
      }
      outcome = advance(SLICE);
    }
    return outcome;
  }

  /** Goes on after any outcome but an end, and gives up on a recursion that seems endless. */
  public Outcome runUntil(Predicate<Outcome> isEnd, BooleanSupplier isCancelled) {
    while (!isCancelled.getAsBoolean()) {
      Outcome outcome = advance(SLICE);
      if (isEnd.test(outcome)) {
        return outcome;
      }
      if (machine.inspector().depth() > MOST_OPEN_CALLS) {
        return new Outcome.LimitReached(
            RunLimits.Kind.MEMORY,
            "the limit of "
                + MOST_OPEN_CALLS
                + " open calls is reached, so the recursion seems endless");
      }
    }
    return new Outcome.Cancelled();
  }

  /** Takes at most that many steps, for a caller that has other work between them. */
  public Outcome advance(long steps) {
    long allowed = maxInstructions - machine.time();
    if (allowed <= 0) {
      return new Outcome.LimitReached(
          RunLimits.Kind.INSTRUCTIONS,
          "the limit of " + maxInstructions + " instructions is reached");
    }
    long slice = Math.min(steps, allowed);
    Stop stop = output == null ? engine.apply(slice) : output.during(() -> engine.apply(slice));
    if (output != null && output.isExceeded()) {
      return new Outcome.LimitReached(RunLimits.Kind.OUTPUT, output.describeLimit());
    }
    StopDetail detail = StopDetail.ofLastStop(machine);
    return switch (stop.reason()) {
      case DONE -> new Outcome.Unfinished();
      case HALTED -> new Outcome.Halted(machine.exitStatus());
      case FAULT ->
          detail == StopDetail.MEMORY_LIMIT
              ? new Outcome.LimitReached(RunLimits.Kind.MEMORY, stop.message())
              : new Outcome.Faulted(stop.message());
      case WAITING_FOR_INPUT -> new Outcome.WaitingForInput();
      case TRIGGERED -> {
        Observer stopper = observers == null ? null : observers.stopper();
        Outcome.Triggered met = new Outcome.Triggered(stop, detail);
        yield stopper == null ? met : new Outcome.StoppedByObserver(stopper, met);
      }
    };
  }
}
