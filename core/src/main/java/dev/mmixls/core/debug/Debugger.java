package dev.mmixls.core.debug;

import static java.util.Objects.requireNonNull;

import dev.mmixls.core.model.Expansion;
import dev.mmixls.core.model.Host;
import dev.mmixls.core.model.Machine;
import dev.mmixls.core.model.Place;
import dev.mmixls.core.model.Refusal;
import dev.mmixls.core.model.Statement;
import dev.mmixls.core.model.Stop;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One run of a program under control. It has no thread: its owner calls {@link #advance} while it
 * runs.
 */
public final class Debugger {
  public static final long DEFAULT_HISTORY_CAP = 256L << 20;

  private static final int REMEMBERED_STEPS = 10_000;

  /** A step that the user took, which stepping back from its end undoes whole. */
  private record Taken(long from, long to) {}

  private final Course course;
  private final MacroStack macros;
  private final Deque<Taken> taken = new ArrayDeque<>();
  private @Nullable Motion motion;
  private long stepStart = -1;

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
    Recorder recorder = new Recorder(host, input);
    course = new Course(loader.apply(recorder), program, recorder, breakpoints, historyCap, log);
    macros = new MacroStack(course, breakpoints);
    breakpoints.bindTo(program, course.inspector.instructionSize());
  }

  /** Sets off from the first instruction, which may itself have a breakpoint. */
  public void start(boolean stopOnEntry) {
    Long entry = course.program.entryAfterStartUp(course.machine.nextAddress());
    if (stopOnEntry && entry != null) {
      Forward startUp = new Forward(course, Stride.INSTRUCTION, Long.MAX_VALUE - 1, null);
      begin(
          steps -> {
            Pause pause = startUp.advance(steps);
            return course.machine.nextAddress() == entry
                ? Pause.of(Pause.Cause.ENTRY)
                : pause == null || pause.cause() == Pause.Cause.STEP ? null : pause;
          });
      return;
    }
    begin(
        steps -> {
          Pause pause = course.judge.judge(Stop.DONE, false);
          resume();
          return stopOnEntry ? Pause.of(Pause.Cause.ENTRY) : pause;
        });
  }

  public void resume() {
    begin(new Forward(course, null, Long.MAX_VALUE, null));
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
    step(stride, course.inspector.depth(), stride == Stride.INSTRUCTION ? null : macros.ahead());
  }

  public void stepOut() {
    List<Expansion> entered = macros.entered();
    step(
        Stride.RETURN,
        course.inspector.depth() - (entered.isEmpty() ? 1 : 0),
        entered.isEmpty() ? null : entered.get(entered.size() - 1));
  }

  private void step(Stride stride, long deepest, @Nullable Expansion passing) {
    begin(new Forward(course, stride, deepest, passing));
    stepStart = time();
  }

  public void stepBack(Stride stride) {
    forgetStepsAfter(time());
    boolean undoesStep =
        stride != Stride.INSTRUCTION
            && !taken.isEmpty()
            && taken.getLast().to() == time()
            && taken.getLast().from() >= course.timeline.start();
    begin(
        undoesStep
            ? new Seek(course, taken.getLast().from(), Pause.of(Pause.Cause.STEP))
            : new StepBack(course, stride));
  }

  public void reverse() {
    begin(new Reverse(course));
  }

  private void begin(Motion next) {
    motion = next;
    stepStart = -1;
  }

  /** Takes at most about that many steps; returns the pause if one has come. */
  public @Nullable Pause advance(long steps) {
    Pause pause = requireNonNull(motion).advance(steps);
    course.timeline.keepWithinCap();
    if (pause != null) {
      interrupt();
      macros.arrive(pause);
    }
    return pause;
  }

  public void interrupt() {
    forgetStepsAfter(stepStart >= 0 ? stepStart : time());
    if (stepStart >= 0 && time() > stepStart) {
      taken.addLast(new Taken(stepStart, time()));
      if (taken.size() > REMEMBERED_STEPS) {
        taken.removeFirst();
      }
    }
    motion = null;
    stepStart = -1;
  }

  private void forgetStepsAfter(long time) {
    while (!taken.isEmpty() && taken.getLast().to() > time) {
      taken.removeLast();
    }
  }

  public boolean isRunning() {
    return motion != null;
  }

  /** Whether the last advance stopped for want of input. */
  public boolean isWaitingForInput() {
    return isRunning() && course.isWaiting();
  }

  public void write(Place place, long value) {
    course.timeline.change(() -> course.inspector.write(place, value));
  }

  public void jump(long address) {
    course.timeline.change(() -> course.inspector.jump(address));
  }

  public long time() {
    return course.timeline.now();
  }

  long historyBytes() {
    return course.timeline.bytes();
  }

  /** See {@link Machine#abandon}. */
  public void abandon() {
    course.machine.abandon();
  }

  public int exitStatus() {
    return course.machine.exitStatus();
  }

  public ProgramInfo program() {
    return course.program;
  }

  public int frameCount() {
    return macros.rowCount();
  }

  public FrameView frame(int level) {
    MacroStack.Row row = macros.row(level);
    if (row == null) {
      throw new Refusal("There is no such frame.");
    }
    String name =
        row.macro() != null
            ? row.macro() + " (macro)"
            : course.program.nameOf(course.inspector.frame(row.level()).entry());
    return new FrameView(course.program, course.inspector, row.level(), name, row.span());
  }

  /** The frame that a place belongs to; for all but a caller's register, the innermost. */
  public FrameView frameOf(Place place) {
    int level =
        place instanceof Place.Register register
            ? (int) (course.inspector.depth() - register.depth())
            : 0;
    return frame(macros.indexOf(level));
  }

  public byte readByte(long address, long offset) {
    return course.inspector.readByte(address, offset);
  }

  public void writeByte(long address, long offset, byte value) {
    course.timeline.change(() -> course.inspector.writeByte(address, offset, value));
  }

  public int wordSize() {
    return course.inspector.wordSize();
  }

  public int instructionSize() {
    return course.inspector.instructionSize();
  }

  public Statement.Emitted instructionAt(long address) {
    return course.inspector.instructionAt(address, course.program::nameOf);
  }
}
