package dev.mmixls.core.debug;

/** How far one step goes. */
public enum Stride {
  INSTRUCTION,
  STATEMENT,
  LINE
}
