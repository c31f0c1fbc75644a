package dev.mmixls.core.mix.machine;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.mmixls.core.mix.isa.Image;
import dev.mmixls.core.mix.isa.Mix;
import dev.mmixls.core.mix.isa.Opcode;
import dev.mmixls.core.mix.isa.Variant;
import dev.mmixls.core.mix.machine.jit.Jit;
import dev.mmixls.core.mix.machine.state.Processor;
import dev.mmixls.core.mix.registers.MixRegisterView;
import dev.mmixls.core.model.Host;
import dev.mmixls.core.model.Inspector;
import dev.mmixls.core.model.Machine;
import dev.mmixls.core.model.Place;
import dev.mmixls.core.model.Statement;
import dev.mmixls.core.model.Stop;
import dev.mmixls.core.model.Triggers;
import dev.mmixls.core.registers.RegisterView;
import dev.mmixls.core.runner.StopDetail;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The MIX simulator, with the extensions of UT-MIX. */
public final class MixMachine implements Machine {
  /** Steps before the compiler is loaded, and again while it watches: a short run pays nothing. */
  private static final long WARM_UP_STEPS = 1 << 18;

  private final Processor cpu = new Processor();
  private final Image program;
  private final Host host;
  private final IoUnits units;
  private final Executor executor;
  private final StepReporter reporter;
  private final InstructionAccesses tracedAccesses;
  private final Runnable oneStep = this::step;
  private final MixInspector inspector;
  private final ProcessorControl control;
  private final TriggerMonitor monitor;
  private final long warmUp;
  private long stepsBeforeCompiling;
  private @Nullable Jit jit;
  private @Nullable Fault fault;
  private StopDetail detail = StopDetail.NONE;

  /** {@code files} names the file that keeps each of some units. */
  public MixMachine(Image program, Map<Integer, String> files, long maxMemory, Host host) {
    this(program, List.of(), files, maxMemory, host);
  }

  /**
   * The card reader takes {@code dataCards}, if there are any, unless it has a file or the host
   * gives input.
   */
  public MixMachine(
      Image program,
      List<String> dataCards,
      Map<Integer, String> files,
      long maxMemory,
      Host host) {
    this(program, dataCards, files, maxMemory, host, WARM_UP_STEPS);
  }

  MixMachine(
      Image program,
      List<String> dataCards,
      Map<Integer, String> files,
      long maxMemory,
      Host host,
      long warmUp) {
    this.warmUp = warmUp;
    this.stepsBeforeCompiling = warmUp;
    this.program = program;
    this.host = host;
    units = new IoUnits(cpu, program, dataCards, host, files, maxMemory);
    executor = new Executor(cpu, units, program.variant());
    reporter = new StepReporter(cpu, executor, program.variant());
    tracedAccesses = new InstructionAccesses(cpu, program.variant());
    inspector = new MixInspector(cpu, units, program);
    control = new ProcessorControl(cpu, units);
    monitor = new TriggerMonitor(cpu, program.variant(), inspector);
    program.words().forEach((address, word) -> cpu.memory[address] = word);
    cpu.next = program.start();
  }

  @Override
  public Stop run(long steps) {
    fault = null;
    detail = StopDetail.NONE;
    if (cpu.observers.wantCalls()) {
      trackCalls();
    }
    try {
      Stop stop =
          monitor.watchesSteps() || isObservedClosely() ? runWatched(steps) : runFreely(steps);
      if (cpu.halted) {
        units.finish();
      }
      return cpu.halted ? Stop.of(Stop.Reason.HALTED) : stop;
    } catch (Fault raised) {
      fault = raised;
      detail = raised.detail;
      return raised.toStop();
    } catch (Host.InputPending waiting) {
      return Stop.of(Stop.Reason.WAITING_FOR_INPUT);
    }
  }

  private boolean isObservedClosely() {
    return !cpu.observers.isEmpty() && cpu.observers.soleCounter() == null;
  }

  private Stop runFreely(long steps) {
    if (jit != null) {
      return runCompiling(jit, steps);
    }
    long interpreted = Math.min(steps, stepsBeforeCompiling);
    for (long left = interpreted; left > 0 && !cpu.halted; left--) {
      step();
      stepsBeforeCompiling--;
      if (monitor.isAtBreakpoint()) {
        return Stop.of(Stop.Reason.TRIGGERED);
      }
    }
    if (interpreted == steps || cpu.halted) {
      return Stop.DONE;
    }
    jit = new Jit(cpu, program.variant(), monitor.breakpoints, warmUp);
    return runCompiling(jit, steps - interpreted);
  }

  private Stop runCompiling(Jit compiler, long steps) {
    compiler.startRun();
    try {
      for (long left = steps; left > 0 && !cpu.halted; left--) {
        int at = cpu.next;
        int word = cpu.memory[Math.min(at, Variant.WORDS - 1)];
        step();
        compiler.noteInterpreted(at, word);
        if (!cpu.halted && !cpu.isTracing() && cpu.tracedLines <= program.traceLimit()) {
          // A step takes at least one unit, so a limit on time is one on steps too.
          left -= compiler.run(Math.min(left - 1, units.nextEvent - cpu.now() - 1));
        }
        if (monitor.isAtBreakpoint()) {
          return Stop.of(Stop.Reason.TRIGGERED);
        }
      }
      return Stop.DONE;
    } finally {
      compiler.reportCounts();
    }
  }

  /** How many of the steps so far were taken by compiled code. */
  long compiledSteps() {
    return jit == null ? 0 : jit.compiledSteps();
  }

  private Stop runWatched(long steps) {
    for (long left = steps; left > 0 && !cpu.halted; left--) {
      Stop met = monitor.around(oneStep);
      if (met != null || monitor.isAtBreakpoint()) {
        detail = monitor.metOverflow() ? StopDetail.ARITHMETIC : StopDetail.NONE;
        return met != null ? met : Stop.of(Stop.Reason.TRIGGERED);
      }
      if (cpu.observers.stopper() != null) {
        return stopForObserver();
      }
    }
    return Stop.DONE;
  }

  private void step() {
    if (cpu.tracedLines > program.traceLimit()) {
      throw new Fault(
          "excessive trace output",
          "location 4000 is not zero, and the trace has reached its limit of "
              + program.traceLimit()
              + " lines (TRLM)");
    }
    int at = cpu.next;
    int word = cpu.memory[Math.min(at, Variant.WORDS - 1)];
    if (cpu.observers.isEmpty()) {
      executor.step();
    } else if (isObservedClosely()) {
      reporter.step();
    } else {
      executor.step();
      cpu.observers.afterStep(at);
    }
    if (cpu.now() >= units.nextEvent) {
      units.catchUp();
    }
    if (cpu.isTracing() && ++cpu.tracedLines <= program.traceLimit()) {
      host.write(1, (cpu.dump(at, word) + "\n").getBytes(UTF_8));
    }
  }

  @Override
  public Stop trace(Consumer<String> description) {
    int at = cpu.next;
    long before = cpu.steps;
    int word = cpu.memory[Math.min(at, Variant.WORDS - 1)];
    Statement.Emitted instruction = inspector.instructionAt(at, String::valueOf);
    List<Place> written = tracedAccesses.decodeNext().written();
    Stop stop = run(1);
    if (cpu.steps > before) {
      Stream<String> results =
          written.stream()
              .filter(place -> !(place instanceof Place.Cell cell) || cell.size() == 1)
              .map(
                  place ->
                      (place instanceof Place.Cell cell
                              ? "M[" + cell.address() + "]"
                              : ((Place.Special) place).name())
                          + " = "
                          + traced(place, word));
      description.accept(
          String.format(
                  Locale.ROOT,
                  "%4d: %s  %-18s %s",
                  at,
                  instruction.encoding(),
                  instruction.meaning(),
                  Stream.concat(
                          results,
                          cpu.next == at + 1 ? Stream.empty() : Stream.of("jumps to " + cpu.next))
                      .collect(Collectors.joining(", ")))
              .stripTrailing());
    }
    return stop;
  }

  /** What an instruction has left in a place. FIX and FCMP leave no floating-point number. */
  private String traced(Place place, int word) {
    int code = Opcode.code(word);
    boolean isFloat =
        program.variant().isFloating(code, Opcode.field(word))
            && Opcode.field(word) == Opcode.FLOATING
            && code != Opcode.COMPARE;
    Mix mix = new Mix(program.variant());
    long value = inspector.read(place);
    return isFloat ? mix.showFloat(value) : mix.show(value, inspector.widthOf(place));
  }

  /**
   * The last line is printed, and the files are saved. UT-MIX then shows its own message and the
   * registers.
   */
  @Override
  public void abandon() {
    String trouble = "";
    try {
      if (!cpu.halted) {
        units.finish();
      }
    } catch (Fault unsaved) {
      trouble = unsaved.getMessage() + "\n";
    }
    if (fault != null && program.variant() == Variant.UT) {
      trouble +=
          "**** EXECUTION STOPPED -- "
              + fault.kind.toUpperCase(Locale.ROOT)
              + "\n"
              + cpu.dump(cpu.next, cpu.memory[Math.min(cpu.next, Variant.WORDS - 1)])
              + "\n";
    }
    host.write(UnitFile.STANDARD_ERROR, trouble.getBytes(UTF_8));
  }

  @Override
  public long time() {
    return cpu.steps;
  }

  @Override
  public long nextAddress() {
    return cpu.next;
  }

  /** After running through empty memory, the last word that the program has. */
  @Override
  public long blamedAddress() {
    Integer last = program.words().floorKey(Variant.PROGRAM_WORDS - 1);
    return cpu.next == Variant.PROGRAM_WORDS && last != null ? last : cpu.next;
  }

  @Override
  public int exitStatus() {
    return 0;
  }

  @Override
  public List<String> statistics() {
    return List.of(
        "  active time " + cpu.active + ", idle time " + cpu.idle + ", total time " + cpu.now(),
        "  ("
            + (cpu.halted ? "halted at location " + (cpu.next - 1) : "now at location " + cpu.next)
            + " after "
            + cpu.steps
            + (cpu.steps == 1 ? " instruction)" : " instructions)"));
  }

  @Override
  public Inspector inspector() {
    trackCalls();
    return inspector;
  }

  private void trackCalls() {
    cpu.calls.track(program.start());
  }

  @Override
  public void setTriggers(Triggers triggers) {
    monitor.set(triggers);
    if (jit != null) {
      jit.noteNewBreakpoints();
    }
  }

  @Override
  public <T> @Nullable T extension(Class<T> type) {
    if (type == RegisterView.Factory.class) {
      RegisterView.Factory views = MixRegisterView::new;
      return type.cast(views);
    }
    for (Object part : List.of(cpu.observers, control, detail)) {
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
    return new MixCheckpoint(cpu, units);
  }
}
