package dev.mmixls.core.debug;

import dev.mmixls.core.model.Expansion;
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
  private final @Nullable Expansion passing;
  private final long startAddress;
  private final @Nullable Span startLine;
  private final List<Expansion> startCalls;

  /**
   * A step ends only at a call depth of at most {@code deepest}, and outside the macro call that it
   * is {@code passing}. Without a stride there is no end.
   */
  Forward(Course course, @Nullable Stride stride, long deepest, @Nullable Expansion passing) {
    this.course = course;
    this.stride = stride;
    this.deepest = deepest;
    this.passing = passing;
    this.startAddress = course.machine.nextAddress();
    this.startLine = course.program.spanAt(startAddress);
    this.startCalls = course.program.expansionsAt(startAddress);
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
    long address = course.machine.nextAddress();
    if (stride == null
        || course.inspector.depth() > deepest
        || (passing != null && course.program.expansionsAt(address).contains(passing))) {
      return false;
    }
    return switch (stride) {
      case INSTRUCTION -> true;
      case RETURN ->
          !course.program.conventions().isBuiltIn(address)
              || course.program.conventions().isBuiltIn(startAddress);
      case STATEMENT -> course.isAtStatement();
      case LINE ->
          course.isAtStatement()
              && (!course.isOnLine(startLine)
                  || address <= startAddress
                  || !course.program.expansionsAt(address).equals(startCalls));
    };
  }
}
