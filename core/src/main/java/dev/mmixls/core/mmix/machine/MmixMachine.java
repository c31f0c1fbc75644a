package dev.mmixls.core.mmix.machine;

import dev.mmixls.core.mmix.isa.Mmix;
import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.mmix.machine.interpreter.Executor;
import dev.mmixls.core.mmix.machine.interpreter.FastInterpreter;
import dev.mmixls.core.mmix.machine.interpreter.StepReporter;
import dev.mmixls.core.mmix.machine.jit.Jit;
import dev.mmixls.core.mmix.machine.state.Fault;
import dev.mmixls.core.mmix.machine.state.Memory;
import dev.mmixls.core.mmix.machine.state.Processor;
import dev.mmixls.core.mmix.machine.traps.Traps;
import dev.mmixls.core.mmix.mmo.ObjectFile;
import dev.mmixls.core.mmix.registers.RegisterStackView;
import dev.mmixls.core.model.Host;
import dev.mmixls.core.model.Inspector;
import dev.mmixls.core.model.Machine;
import dev.mmixls.core.model.Stop;
import dev.mmixls.core.model.Triggers;
import dev.mmixls.core.registers.RegisterView;
import dev.mmixls.core.runner.Observers;
import dev.mmixls.core.runner.RegisterTrail;
import dev.mmixls.core.runner.StopDetail;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The MMIX simulator, which behaves as Knuth's {@code mmix} does. */
public final class MmixMachine implements Machine {
  /** Short runs let HotSpot enter the interpreter's newest native code. */
  private static final int MAX_RUN = 1 << 14;

  final Processor processor;
  private final Executor executor;
  private final Observers observers = new Observers();
  private final StepReporter reporter;
  private final Traps traps;
  private final Jit jit;
  private final TriggerMonitor monitor;

  /** The executor alone takes these, so that a short run loads nothing faster. */
  private final long firstSteps;

  private @Nullable FastInterpreter fast;
  private @Nullable MmixInspector inspector;
  private @Nullable Stop unloadable;
  private boolean faulted;
  private StopDetail detail = StopDetail.NONE;

  public MmixMachine(ObjectFile program, List<String> arguments, long maxMemory, Host host) {
    this(program, arguments, maxMemory, host, Jit.nextWarmUp());
  }

  MmixMachine(
      ObjectFile program, List<String> arguments, long maxMemory, Host host, int warmUpSteps) {
    processor = new Processor(new Memory(maxMemory));
    traps = new Traps(processor, host, observers);
    executor = new Executor(processor, traps);
    reporter = new StepReporter(processor, executor, observers);
    jit = new Jit(processor, warmUpSteps);
    firstSteps = warmUpSteps / 20;
    monitor = new TriggerMonitor(processor, executor, jit);
    processor.memory.listenWith(
        (address, size, isWrite) -> {
          monitor.accessed(address, size, isWrite);
          if (isWrite) {
            jit.beforeWrite(address, size);
          }
        });
    try {
      processor.boot(program, arguments);
    } catch (Fault tooLarge) {
      unloadable = Stop.fault("the program does not fit in the memory it is allowed");
      detail = StopDetail.MEMORY_LIMIT;
    }
  }

  @Override
  public Stop run(long steps) {
    long until = processor.steps + Math.min(steps, Long.MAX_VALUE - processor.steps);
    return guarded(
        () -> {
          jit.countFor(observers.soleCounter());
          try {
            return advance(until);
          } finally {
            jit.reportCounts();
          }
        });
  }

  private Stop advance(long until) {
    // Compiled code reports no events, so an observed machine interprets every step.
    boolean mayCompile = observers.isEmpty() || observers.soleCounter() != null;
    boolean watchful = !monitor.isIdle();
    while (!watchful
        && observers.isEmpty()
        && processor.steps < Math.min(until, firstSteps)
        && !processor.halted) {
      executor.step();
    }
    boolean hasJumped = false;
    while (processor.steps < until && !processor.halted) {
      boolean compiles = mayCompile && jit.isWarm();
      if (compiles && jit.run(until, hasJumped) && monitor.isAtBreakpoint()) {
        return Stop.of(Stop.Reason.TRIGGERED);
      }
      long time = Math.min(until, processor.steps + MAX_RUN);
      Stop met = null;
      if (watchful) {
        met = takeWatchedSteps(time, compiles);
      } else if (fastInterpreter().run(time, compiles)) {
        reporter.finish();
      }
      if (met != null) {
        return met;
      }
      if (observers.stopper() != null) {
        return stopForObserver();
      }
      hasJumped = fast != null && fast.hasJumped();
    }
    return Stop.DONE;
  }

  /** Null if they met no trigger. */
  private @Nullable Stop takeWatchedSteps(long time, boolean stopsAtJump) {
    monitor.beforeStep();
    if (monitor.watchesRegisters()) {
      reporter.step();
    } else if (fastInterpreter().run(time, stopsAtJump)) {
      monitor.beforeStep();
      reporter.finish();
    } else {
      return monitor.afterFastSteps();
    }
    Stop met = monitor.afterStep();
    detail = met == null ? detail : monitor.event();
    return met;
  }

  /** Made on first use, so that a short run does not load it. */
  private FastInterpreter fastInterpreter() {
    if (fast == null) {
      fast = new FastInterpreter(processor, observers, reporter);
      monitor.pauseAtTriggers(fast);
    }
    return fast;
  }

  @Override
  public Stop trace(Consumer<String> description) {
    return guarded(
        () -> {
          description.accept(new StepTracer(processor, executor).describe(reporter::step));
          return observers.stopper() == null ? Stop.DONE : stopForObserver();
        });
  }

  private Stop guarded(Supplier<Stop> work) {
    if (unloadable != null) {
      return unloadable;
    }
    faulted = false;
    detail = StopDetail.NONE;
    try {
      Stop stop = processor.halted ? Stop.DONE : work.get();
      return processor.halted ? Stop.of(Stop.Reason.HALTED) : stop;
    } catch (Fault fault) {
      faulted = true;
      detail = fault.detail;
      return fault.toStop();
    } catch (Host.InputPending waiting) {
      return Stop.of(Stop.Reason.WAITING_FOR_INPUT);
    }
  }

  @Override
  public long time() {
    return processor.steps;
  }

  @Override
  public long nextAddress() {
    return processor.next & -4;
  }

  @Override
  public long blamedAddress() {
    return Mmix.isInTextSegment(processor.next) ? nextAddress() : processor.lastJump & -4;
  }

  @Override
  public int exitStatus() {
    return (int) processor.registers.values[255] & 0xff;
  }

  @Override
  public List<String> statistics() {
    // mmix counts an instruction that faults, and says that it halted there.
    Mnemonic failed =
        faulted ? Mnemonic.ofOpcode((int) processor.memory.peek(processor.next, 4) >>> 24) : null;
    long instructions = processor.instructions();
    long mems = processor.mems;
    long oops = processor.oops();
    if (failed != null) {
      instructions++;
      mems += failed.mems();
      oops += failed.oops();
    }
    String counts =
        count(instructions, "instruction", "s")
            + ", "
            + count(mems, "mem", "s")
            + ", "
            + count(oops, "oop", "s")
            + "; "
            + count(processor.goodGuesses, "good guess", "es")
            + ", "
            + processor.badGuesses
            + " bad";
    String place = HexFormat.of().toHexDigits(processor.next - (processor.halted ? 4 : 0));
    return List.of(
        "  " + counts,
        "  (" + (processor.halted || faulted ? "halted" : "now") + " at location #" + place + ")");
  }

  @Override
  public Inspector inspector() {
    return ownInspector();
  }

  private MmixInspector ownInspector() {
    if (inspector == null) {
      inspector = new MmixInspector(processor);
      // What was compiled before keeps no records of calls.
      jit.startAfresh();
    }
    return inspector;
  }

  @Override
  public void setTriggers(Triggers triggers) {
    monitor.set(triggers);
  }

  @Override
  public <T> @Nullable T extension(Class<T> type) {
    if (type == RegisterView.Factory.class) {
      RegisterView.Factory views =
          frames -> new RegisterStackView(processor, ownInspector()::offsetAt, frames);
      return type.cast(views);
    }
    if (type == RegisterTrail.Factory.class) {
      RegisterTrail.Factory trails = register -> new MmixRegisterTrail(processor, register);
      return type.cast(trails);
    }
    for (Object part : List.of(observers, processor, detail)) {
      if (type.isInstance(part)) {
        return type.cast(part);
      }
    }
    return null;
  }

  private Stop stopForObserver() {
    detail = StopDetail.OBSERVER;
    return Stop.of(Stop.Reason.TRIGGERED);
  }

  @Override
  public Checkpoint checkpoint() {
    return new MmixCheckpoint(processor, traps, jit::dropAll);
  }

  private static String count(long number, String noun, String plural) {
    return number + " " + noun + (number == 1 ? "" : plural);
  }
}
