package dev.mmixls.core.model;

/**
 * Bounds that keep any input quick to refuse. Each is far above real use; the manual lists them.
 */
public final class Limits {
  /** In one expression, brackets included. */
  public static final int OPERATORS = 500;

  /** Macro calls, repetitions and includes inside one another. */
  public static final int NESTING = 400;

  public static final int EXPANDED_LINES = 300_000;
  public static final int EXPANDED_CHARACTERS = 8 << 20;

  /** The code and data of a GNU program, apart from room that is only reserved. */
  public static final int ASSEMBLED_BYTES = 8 << 20;

  /** The room that one GNU directive reserves. */
  public static final long RESERVED_BYTES = 4L << 30;

  private Limits() {}
}
