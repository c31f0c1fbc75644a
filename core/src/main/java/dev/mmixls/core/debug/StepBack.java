package dev.mmixls.core.debug;

import org.jspecify.annotations.Nullable;

/** Goes back one instruction at a time until a step's worth is undone. */
final class StepBack implements Motion {
  private final Course course;
  private final Stride stride;
  private Seek seek;

  StepBack(Course course, Stride stride) {
    this.course = course;
    this.stride = stride;
    this.seek = previous();
  }

  private Seek previous() {
    boolean atStart = course.timeline.now() == course.timeline.start();
    return new Seek(
        course,
        course.timeline.now() - (atStart ? 0 : 1),
        Pause.of(atStart ? Pause.Cause.ENTRY : Pause.Cause.STEP));
  }

  @Override
  public @Nullable Pause advance(long steps) {
    Pause pause = seek.advance(steps);
    if (pause == null || pause.cause() == Pause.Cause.ENTRY || hasArrived()) {
      return pause;
    }
    seek = previous();
    return null;
  }

  private boolean hasArrived() {
    long address = course.machine.nextAddress();
    boolean startsLine =
        !course.isOnLine(course.program.spanAt(address - course.inspector.instructionSize()));
    return stride == Stride.INSTRUCTION
        || (course.isAtStatement() && (stride == Stride.STATEMENT || startsLine));
  }
}
