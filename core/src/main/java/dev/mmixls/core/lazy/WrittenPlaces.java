package dev.mmixls.core.lazy;

import org.jspecify.annotations.Nullable;

/** A list of statements that can say where many of them are written without making them. */
public interface WrittenPlaces {

  /**
   * Fills in, by position, the file and line of statements that are assembled where they are
   * written. It may leave any out.
   */
  void describe(@Nullable String[] files, int[] lines);
}
