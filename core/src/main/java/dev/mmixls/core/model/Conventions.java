package dev.mmixls.core.model;

import org.jspecify.annotations.Nullable;

/** What a program's calling convention and run-time library tell about its code. */
public interface Conventions {
  Conventions NONE = new Conventions() {};

  /**
   * What a register is used for.
   *
   * @param name a word or two; empty if the use changes from one instruction to the next
   * @param description sentences, with code between backquotes
   */
  record Role(String name, String description) {}

  /** In the routine that has an address. */
  default @Nullable Role roleOf(int register, long address) {
    return null;
  }

  /** Whether a routine is known to start at an address. */
  default boolean startsRoutine(long address) {
    return false;
  }

  /** Whether routines keep a stack in memory. */
  default boolean hasStack() {
    return false;
  }

  /** The first parameter that the routine with an address may take on that stack; else empty. */
  default String stackedParameter(long address) {
    return "";
  }

  /**
   * Whether the code at an address is supplied by the tools, so that stepping passes through it.
   */
  default boolean isBuiltIn(long address) {
    return false;
  }
}
