package dev.mmixls.core.mmix.machine.jit.translate;

/** What the translation of a region needs to know about the program, and about other regions. */
public interface CodeSurvey {
  int wordAt(long address);

  /** Whether the instruction at an address may be compiled at all. */
  boolean allows(long address);

  /** Whether other compiled code can be entered at an address. */
  boolean hasEntryAt(long address);

  /** Whether there is other compiled code at all. */
  boolean hasRegions();

  /** rG. */
  int firstGlobal();

  /** Whether an overflow would have no effect beyond its result. */
  boolean ignoresOverflow();
}
