package dev.mmixls.core.model;

import org.jspecify.annotations.Nullable;

/**
 * An expression about a running program. Evaluating it changes nothing; a mistake is a {@link
 * Refusal}.
 */
public interface Expression {
  /** A value, and the place it was read from if it is no more than that. */
  record Result(long value, @Nullable Place place) {}

  /** One frame of a stopped program. */
  interface Context {
    /** What a name means there, if anything. */
    @Nullable Symbol lookUp(String spelling);

    Inspector.Frame frame();

    long read(Place place);
  }

  Result evaluate(Context context);
}
