package dev.mmixls.core.model;

/** Somewhere in a machine that holds a value. */
public sealed interface Place {
  /** Memory; it is read as one value only when the size is one that the machine has. */
  record Cell(long address, int size) implements Place {}

  /** A general register, as the frame at a call depth sees it. */
  record Register(int number, long depth) implements Place {}

  record Special(String name) implements Place {}
}
