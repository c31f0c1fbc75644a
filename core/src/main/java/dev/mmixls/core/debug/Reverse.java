package dev.mmixls.core.debug;

import static java.util.Objects.requireNonNullElse;

import dev.mmixls.core.model.Stop;
import dev.mmixls.core.model.Triggers;
import org.jspecify.annotations.Nullable;

/**
 * Goes back to the last place that would have paused, searching one stretch between checkpoints at
 * a time.
 */
final class Reverse implements Motion {
  private final Course course;

  /**
   * The stretch being searched runs from just after {@code from} up to and including {@code until}.
   */
  private long from;

  private long until;
  private long foundAt;
  private @Nullable Pause found;
  private @Nullable Seek seek;

  Reverse(Course course) {
    this.course = course;
    searchUpTo(course.timeline.now() - 1);
  }

  private void searchUpTo(long time) {
    long start = course.timeline.start();
    if (time <= start) {
      seek =
          new Seek(
              course,
              start,
              requireNonNullElse(arrivalAtStart(start), Pause.of(Pause.Cause.ENTRY)));
      return;
    }
    course.timeline.rewind(time - 1);
    from = course.timeline.now();
    until = time;
  }

  private @Nullable Pause arrivalAtStart(long start) {
    course.timeline.rewind(start);
    return course.judge.judge(Stop.DONE, true);
  }

  @Override
  public @Nullable Pause advance(long steps) {
    if (seek != null) {
      return seek.advance(steps);
    }
    Pause met =
        course.judge.judge(
            course.forward(Math.min(steps, until - course.timeline.now()), Triggers.NO_DEPTH),
            true);
    if (met != null) {
      found = met;
      foundAt = course.timeline.now();
    }
    if (course.timeline.now() == until) {
      if (found == null) {
        searchUpTo(from);
      } else {
        seek = new Seek(course, foundAt, found);
      }
    }
    return null;
  }
}
