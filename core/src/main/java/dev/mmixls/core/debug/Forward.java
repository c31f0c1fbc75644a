package dev.mmixls.core.debug;

import dev.mmixls.core.model.Stop;
import dev.mmixls.core.model.Triggers;
import dev.mmixls.core.text.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs forward to a breakpoint, to the end, or to the end of a step. */
final class Forward implements Motion {
  private final Course course;
  private final @Nullable Stride stride;
  private final long deepest;
  private final long startAddress;
  private final @Nullable Span startLine;

  /**
   * A step ends only at a call depth of at most {@code deepest}. Without a stride there is no end.
   */
  Forward(Course course, @Nullable Stride stride, long deepest) {
    this.course = course;
    this.stride = stride;
    this.deepest = deepest;
    this.startAddress = course.machine.nextAddress();
    this.startLine = course.program.spanAt(startAddress);
  }

  @Override
  public @Nullable Pause advance(long steps) {
    boolean inCall = stride != null && course.inspector.depth() > deepest;
    long before = course.timeline.now();
    Stop stop =
        course.forward(
            stride == null || inCall ? steps : 1, inCall ? deepest + 1 : Triggers.NO_DEPTH);
    if (stop.is(Stop.Reason.HALTED)) {
      return Pause.of(Pause.Cause.EXIT);
    }
    if (stop.is(Stop.Reason.FAULT)) {
      return new Pause(Pause.Cause.FAULT, stop.message(), List.of());
    }

    Pause met =
        course.timeline.now() > before && !stop.is(Stop.Reason.WAITING_FOR_INPUT)
            ? course.judge.judge(stop, false)
            : null;
    return met == null && course.timeline.now() > before && hasArrived()
        ? Pause.of(Pause.Cause.STEP)
        : met;
  }

  private boolean hasArrived() {
    if (stride == null || course.inspector.depth() > deepest) {
      return false;
    }
    return switch (stride) {
      case INSTRUCTION -> true;
      case STATEMENT -> course.isAtStatement();
      case LINE ->
          course.isAtStatement()
              && (!course.isOnLine(startLine) || course.machine.nextAddress() <= startAddress);
    };
  }
}
