package dev.mmixls.core.debug;

/** How far one step goes. */
public enum Stride {
  INSTRUCTION,
  /** To the next instruction of the user's own. */
  RETURN,
  STATEMENT,
  LINE
}
