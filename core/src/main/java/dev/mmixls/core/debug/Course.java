package dev.mmixls.core.debug;

import dev.mmixls.core.model.Inspector;
import dev.mmixls.core.model.Machine;
import dev.mmixls.core.model.Stop;
import dev.mmixls.core.model.Triggers;
import dev.mmixls.core.text.Span;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What every motion works with: the machine, its timeline, and the breakpoints it may meet. */
final class Course {
  final Machine machine;
  final Inspector inspector;
  final ProgramInfo program;
  final Timeline timeline;
  final Judge judge;
  private final Breakpoints breakpoints;

  private int armedVersion = -1;
  private long armedDepth;
  private boolean waiting;

  Course(
      Machine machine,
      ProgramInfo program,
      Recorder recorder,
      Breakpoints breakpoints,
      long historyCap,
      Consumer<String> log) {
    this.machine = machine;
    this.inspector = machine.inspector();
    this.program = program;
    this.breakpoints = breakpoints;
    this.timeline = new Timeline(machine, recorder, historyCap);
    this.judge = new Judge(machine, program, breakpoints, log);
  }

  /** Runs forward with the user's triggers, also stopping on a return from {@code returnDepth}. */
  Stop forward(long steps, long returnDepth) {
    if (armedVersion != breakpoints.version() || armedDepth != returnDepth) {
      armedVersion = breakpoints.version();
      armedDepth = returnDepth;
      machine.setTriggers(breakpoints.triggers(returnDepth));
    }
    Stop stop = timeline.forward(steps);
    waiting = stop.is(Stop.Reason.WAITING_FOR_INPUT);
    return stop;
  }

  /** Runs forward over known ground, meeting nothing. */
  void replay(long steps) {
    if (armedVersion != -1) {
      armedVersion = -1;
      machine.setTriggers(Triggers.NONE);
    }
    waiting = false;
    timeline.forward(steps);
  }

  boolean isWaiting() {
    return waiting;
  }

  boolean isAtStatement() {
    return program.startsStatement(machine.nextAddress(), inspector.instructionSize());
  }

  boolean isOnLine(@Nullable Span line) {
    Span here = program.spanAt(machine.nextAddress());
    return line != null
        && here != null
        && here.line() == line.line()
        && here.file().equals(line.file());
  }
}
