package dev.mmixls.core.mmix.machine.jit;

import dev.mmixls.core.mmix.machine.state.Processor;
import dev.mmixls.core.runner.ExecutionCounter;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/** The compiler as its machine sees it. During the warm-up it loads none of its classes. */
public final class Jit {
  /** In a new process the interpreter is slow, so compiling soon pays. */
  public static final int FIRST_WARM_UP = 12_000;

  /** Later machines, such as those of tests, find the interpreter compiled by HotSpot. */
  private static final int LATER_WARM_UP = 100_000;

  private static final AtomicBoolean isFirstMachine = new AtomicBoolean(true);

  private final Processor cpu;
  private final long warmUpSteps;
  private LongPredicate excluded = address -> false;
  private @Nullable ExecutionCounter counter;
  private @Nullable RegionRunner runner;

  /** Nothing is compiled before that many steps; with none, everything is at once. */
  public Jit(Processor cpu, long warmUpSteps) {
    this.cpu = cpu;
    this.warmUpSteps = warmUpSteps;
  }

  /** The number of steps that the next machine is to take before it compiles. */
  public static int nextWarmUp() {
    return isFirstMachine.getAndSet(false) ? FIRST_WARM_UP : LATER_WARM_UP;
  }

  /** Whether {@link #run} is worth calling. */
  public boolean isWarm() {
    return runner != null || cpu.steps >= warmUpSteps;
  }

  /**
   * Runs compiled code from the next instruction, for as long as there is some, stopping short of a
   * time. Returns whether it took a step.
   *
   * @param hasJumped whether the last step was a jump
   */
  public boolean run(long until, boolean hasJumped) {
    if (runner == null) {
      runner = new RegionRunner(cpu, warmUpSteps == 0);
      runner.cache.exclude(excluded);
      runner.cache.countFor(counter);
    }
    return runner.run(until, hasJumped);
  }

  /** Must hear of each write to a guarded tetrabyte. */
  public void beforeWrite(long address, int size) {
    if (runner != null) {
      runner.cache.beforeWrite(address, size);
    }
  }

  /** Keeps instructions out of compiled code, so that the interpreter meets them. */
  public void exclude(LongPredicate addresses) {
    excluded = addresses;
    if (runner != null) {
      runner.cache.exclude(addresses);
    }
  }

  public void dropAll() {
    if (runner != null) {
      runner.cache.dropAll();
    }
  }

  /** Drops all code, and all that was made for it from the processor's parts. */
  public void startAfresh() {
    dropAll();
    runner = null;
  }

  /** Has compiled code count its blocks for this counter, or for none. */
  public void countFor(@Nullable ExecutionCounter wanted) {
    counter = wanted;
    if (runner != null) {
      runner.cache.countFor(wanted);
    }
  }

  /** Tells the counter what compiled code has executed since the last time. */
  public void reportCounts() {
    if (runner != null) {
      runner.cache.reportCounts();
    }
  }
}
