package dev.mmixls.core.debug;

import org.jspecify.annotations.Nullable;

/** Goes to an earlier time, by replaying from the checkpoint before it. */
final class Seek implements Motion {
  /** A checkpoint this far before the goal makes the next steps back quick. */
  private static final long RUN_UP = 20_000;

  private final Course course;
  private final long time;
  private final Pause arrival;

  Seek(Course course, long time, Pause arrival) {
    this.course = course;
    this.time = time;
    this.arrival = arrival;
    course.timeline.rewind(time);
  }

  @Override
  public @Nullable Pause advance(long steps) {
    if (course.timeline.now() < time) {
      course.timeline.saveAt(time - RUN_UP);
      course.replay(Math.min(steps, time - course.timeline.now()));
    }
    return course.timeline.now() < time ? null : arrival;
  }
}
