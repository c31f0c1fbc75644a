package dev.mmixls.core.model;

import org.jspecify.annotations.Nullable;

/**
 * An expression about a running program. Evaluating it changes nothing; a mistake is a {@link
 * Refusal}.
 */
public interface Expression {
  /**
   * A value.
   *
   * @param place where it was read from, if it is no more than that
   * @param within the place that it is, or is a field of
   */
  record Result(long value, @Nullable Place place, @Nullable Place within) {
    public Result(long value, @Nullable Place place) {
      this(value, place, place);
    }
  }

  /** One frame of a stopped program. */
  interface Context {
    /** What a name means there, if anything. */
    @Nullable Symbol lookUp(String spelling);

    Inspector.Frame frame();

    long read(Place place);
  }

  Result evaluate(Context context);
}
