package dev.mmixls.core.debug;

import static java.util.Objects.requireNonNull;

import dev.mmixls.core.checker.Checker;
import dev.mmixls.core.checker.CheckerFilter;
import dev.mmixls.core.debug.memory.MemoryBrowser;
import dev.mmixls.core.debug.testing.ConsoleCalls;
import dev.mmixls.core.debug.testing.DivertibleHost;
import dev.mmixls.core.debug.testing.SteppedTest;
import dev.mmixls.core.model.Expansion;
import dev.mmixls.core.model.Host;
import dev.mmixls.core.model.Machine;
import dev.mmixls.core.model.Place;
import dev.mmixls.core.model.Refusal;
import dev.mmixls.core.model.Statement;
import dev.mmixls.core.model.Triggers;
import dev.mmixls.core.registers.DebuggedFrames;
import dev.mmixls.core.registers.RegisterView;
import dev.mmixls.core.runner.Outcome;
import dev.mmixls.core.text.Span;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The debugger for one run of a program. It has no thread: its owner calls {@link #advance} while
 * it runs.
 */
public final class Debugger {
  public static final long DEFAULT_HISTORY_CAP = 256L << 20;

  private static final int REMEMBERED_STEPS = 10_000;

  /** A step that the user took, which stepping back from its end undoes whole. */
  private record Taken(long from, long to) {}

  /** A pause that no breakpoint or trigger asks for. Its cause is {@code EVENT}. */
  public enum Notice {
    /** The next instruction ends the program. */
    HALT,
    ENDLESS_RECURSION
  }

  private final RunContext context;
  private final UserWrites userWrites;
  private final MacroStack macros;
  private final ScratchEvaluation console;
  private final MemoryBrowser memory;
  private final DebuggedFrames frames;
  private final @Nullable RegisterView registers;
  private final Deque<Taken> taken = new ArrayDeque<>();
  private @Nullable DebuggerOperation operation;
  private long stepStart = -1;
  private Set<Notice> notices = Set.of();
  private @Nullable Notice notice;
  private @Nullable LastWriteSearch search;
  private Pause lastPause = Pause.of(Pause.Cause.ENTRY);
  private long pausedAt = -1;

  /**
   * {@code loader} starts the program on the host it is given; {@code log} gets logpoints'
   * messages.
   */
  public Debugger(
      Function<Host, Machine> loader,
      ProgramInfo program,
      Host host,
      ConsoleInput input,
      Breakpoints breakpoints,
      long historyCap,
      Consumer<String> log) {
    RecordingHost recorder = new RecordingHost(host, input);
    DivertibleHost machineHost = new DivertibleHost(recorder);
    context =
        new RunContext(loader.apply(machineHost), program, recorder, breakpoints, historyCap, log);
    console = new ScratchEvaluation(context, recorder, machineHost, this::frame);
    macros = new MacroStack(context, breakpoints);
    frames = new FrameLabels.OfRun(context, macros);
    RegisterView.Factory views = context.machine.extension(RegisterView.Factory.class);
    registers = views == null ? null : views.viewOf(frames);
    userWrites = new UserWrites(context.inspector, context.history);
    memory =
        new MemoryBrowser(
            context.inspector, level -> new FrameMemoryScope(frame(level)), this::write);
    breakpoints.bindTo(program, context.inspector.instructionSize());
  }

  /** Starts running from the first instruction, which may itself have a breakpoint. */
  public void start(boolean stopOnEntry) {
    Long entry = context.program.entryAfterStartUp(context.machine.nextAddress());
    if (stopOnEntry && entry != null) {
      RunForward startUp = new RunForward(context, Stride.INSTRUCTION, Long.MAX_VALUE - 1, null);
      begin(
          steps -> {
            Pause pause = startUp.advance(steps);
            if (context.machine.nextAddress() == entry) {
              return Pause.of(Pause.Cause.ENTRY);
            }
            return pause == null || pause.cause() == Pause.Cause.STEP ? null : pause;
          });
      return;
    }
    begin(
        steps -> {
          Pause pause = context.evaluator.pauseFor(new Outcome.Unfinished(), false);
          resume();
          return stopOnEntry ? Pause.of(Pause.Cause.ENTRY) : pause;
        });
  }

  public void resume() {
    begin(new RunForward(context, null, Long.MAX_VALUE, null));
  }

  public void stepIn(Stride stride) {
    if (stride != Stride.INSTRUCTION && macros.ahead() != null) {
      macros.enter();
      begin(steps -> Pause.of(Pause.Cause.STEP));
    } else {
      step(stride, Long.MAX_VALUE - 1, null);
    }
  }

  public void stepOver(Stride stride) {
    step(stride, context.inspector.depth(), stride == Stride.INSTRUCTION ? null : macros.ahead());
  }

  public void stepOut() {
    List<Expansion> entered = macros.entered();
    step(
        Stride.RETURN,
        context.inspector.depth() - (entered.isEmpty() ? 1 : 0),
        entered.isEmpty() ? null : entered.get(entered.size() - 1));
  }

  private void step(Stride stride, long deepest, @Nullable Expansion passing) {
    begin(new RunForward(context, stride, deepest, passing));
    stepStart = time();
  }

  public void stepBack(Stride stride) {
    forgetStepsAfter(time());
    boolean undoesStep =
        stride != Stride.INSTRUCTION
            && !taken.isEmpty()
            && taken.getLast().to() == time()
            && taken.getLast().from() >= context.history.start();
    begin(
        undoesStep
            ? new ReplayToTime(context, taken.getLast().from(), Pause.of(Pause.Cause.STEP))
            : new StepBack(context, stride));
  }

  public void reverse() {
    begin(new ReverseContinue(context));
  }

  /** Goes back to the first instruction of a frame. */
  public void restartFrame(int level) {
    begin(RestartFrame.of(context, row(level)));
  }

  /**
   * Goes back to just before the last write to the register or memory that an expression names in a
   * frame. If nothing has written it, the program pauses again as it was.
   */
  public void backToLastWrite(int level, String expression) {
    WriteTarget target = WriteTarget.of(expression, frame(level), context);
    LastWriteSearch next = new LastWriteSearch(context, target, userWrites, lastPause);
    begin(next);
    search = next;
  }

  /**
   * What {@link #backToLastWrite} has found, if that was the last move and has ended; else empty.
   */
  public String lastWriteReport() {
    return search == null ? "" : search.report();
  }

  /** None is asked for at first. */
  public void stopOn(Set<Notice> wanted) {
    notices = Set.copyOf(wanted);
  }

  /** The notice that the program is paused for, if any. */
  public @Nullable Notice lastNotice() {
    return lastPause.cause() == Pause.Cause.EVENT ? notice : null;
  }

  private void begin(DebuggerOperation next) {
    if (!(next instanceof LastWriteSearch)) {
      userWrites.visit(null);
      notice = null;
    }
    search = null;
    context.findings.leave();
    operation = next;
    stepStart = -1;
  }

  /** Takes at most about that many steps; returns the pause if one has come. */
  public @Nullable Pause advance(long steps) {
    Pause pause = advanceWithNotices(requireNonNull(operation), steps);
    context.history.keepWithinCap();
    if (pause != null) {
      interrupt();
      lastPause = pause;
      context.findings.arrive(pause);
      macros.arrive(pause);
    }
    return pause;
  }

  private @Nullable Pause advanceWithNotices(DebuggerOperation running, long steps) {
    boolean watches = running instanceof RunForward && notices.contains(Notice.ENDLESS_RECURSION);
    Pause pause = watches ? context.recursion.advance(running, steps) : running.advance(steps);
    if (watches && pause == null) {
      pause = context.recursion.verdict();
      notice = pause == null ? null : Notice.ENDLESS_RECURSION;
    }
    // Going on from the halting instruction ends the run.
    if (pause != null
        && pause.cause() == Pause.Cause.EXIT
        && notices.contains(Notice.HALT)
        && pausedAt != time() - 1) {
      String message = "the program is about to halt, with status " + exitStatus();
      context.returnTo(time() - 1);
      notice = Notice.HALT;
      return new Pause(Pause.Cause.EVENT, message, List.of());
    }
    return pause;
  }

  public void interrupt() {
    context.findings.returnToPresent();
    forgetStepsAfter(stepStart >= 0 ? stepStart : time());
    if (stepStart >= 0 && time() > stepStart) {
      taken.addLast(new Taken(stepStart, time()));
      if (taken.size() > REMEMBERED_STEPS) {
        taken.removeFirst();
      }
    }
    operation = null;
    stepStart = -1;
    lastPause = Pause.of(Pause.Cause.REQUEST);
    pausedAt = time();
  }

  private void forgetStepsAfter(long time) {
    while (!taken.isEmpty() && taken.getLast().to() > time) {
      taken.removeLast();
    }
  }

  /**
   * At a pause for an {@code EVENT}, its kind: {@code TRIP}, or {@code ARITHMETIC} for any other.
   */
  public Triggers.@Nullable Event lastEvent() {
    return context.evaluator.lastEvent();
  }

  /** A service of this debugger, by its type; null if there is none. */
  public <T> @Nullable T extension(Class<T> type) {
    if (type == MemoryBrowser.class) {
      return type.cast(memory);
    }
    if (type == SteppedTest.class) {
      return type.cast(context.test);
    }
    if (type == RegisterView.class) {
      return type.cast(registers);
    }
    if (type == DebuggedFrames.class) {
      return type.cast(frames);
    }
    if (type == ConsoleCalls.class) {
      return type.cast(console);
    }
    return type == CheckerFilter.class ? type.cast(context.findings) : null;
  }

  public boolean isRunning() {
    return operation != null;
  }

  /** Whether the last advance stopped for want of input. */
  public boolean isWaitingForInput() {
    return isRunning() && context.isWaiting();
  }

  public void write(Place place, long value) {
    userWrites.make(place, () -> context.inspector.write(place, value));
    context.findings.changed(checker -> checker.changed(place));
  }

  public void jump(long address) {
    context.history.change(() -> context.inspector.jump(address));
    userWrites.forgetLater();
    notice = null;
    lastPause = Pause.of(Pause.Cause.JUMP);
    context.findings.changed(Checker::jumped);
  }

  public long time() {
    return context.history.now();
  }

  long historyBytes() {
    return context.history.bytes();
  }

  /** See {@link Machine#abandon}. */
  public void abandon() {
    context.machine.abandon();
  }

  /** See {@link Machine#statistics}. */
  public List<String> statistics() {
    return context.machine.statistics();
  }

  public int exitStatus() {
    return context.machine.exitStatus();
  }

  public ProgramInfo program() {
    return context.program;
  }

  public int frameCount() {
    return macros.rowCount();
  }

  private MacroStack.Row row(int level) {
    MacroStack.Row row = macros.row(level);
    if (row == null) {
      throw new Refusal("There is no such frame.");
    }
    return row;
  }

  public FrameView frame(int level) {
    MacroStack.Row row = row(level);
    String name =
        row.macro() != null
            ? row.macro().macro() + " (macro)"
            : context.program.nameOf(context.inspector.frame(row.level()).entry());
    return new FrameView(context, row.level(), name, spanOf(row));
  }

  /** At a fault where there is no code, the innermost frame shows the jump that led there. */
  private @Nullable Span spanOf(MacroStack.Row row) {
    return row.span() == null
            && row.level() == 0
            && !isRunning()
            && lastPause.cause() == Pause.Cause.FAULT
        ? context.program.spanAt(context.machine.blamedAddress())
        : row.span();
  }

  /** The frame that a place belongs to; for all but a caller's register, the innermost. */
  public FrameView frameOf(Place place) {
    int level =
        place instanceof Place.Register register
            ? (int) Math.max(0, context.inspector.depth() - register.depth())
            : 0;
    return frame(macros.indexOf(level));
  }

  public byte readByte(long address, long offset) {
    return context.inspector.readByte(address, offset);
  }

  public void writeByte(long address, long offset, byte value) {
    Place cell = context.inspector.cellOfByte(address, offset);
    userWrites.make(cell, () -> context.inspector.writeByte(address, offset, value));
    context.findings.changed(checker -> checker.changed(cell));
  }

  public int wordSize() {
    return context.inspector.wordSize();
  }

  public int instructionSize() {
    return context.inspector.instructionSize();
  }

  public Statement.Emitted instructionAt(long address) {
    return context.inspector.instructionAt(address, context.program::nameOf);
  }
}
