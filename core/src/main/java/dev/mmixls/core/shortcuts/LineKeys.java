package dev.mmixls.core.shortcuts;

/** An analysis that can tell which lines are coloured as they were in another version. */
public interface LineKeys {
  /** The key of a line of which nothing is promised. */
  long NONE = -1;

  /**
   * A new array with a key for each line. Two lines with the same text, encoding and key have the
   * same statements, and their names stand for the same kinds of symbol.
   */
  long[] keysOfLines(String file);
}
