package dev.mmixls.core.mmix.machine;

/** Compiled code for some instructions. */
abstract class Region {
  /**
   * Runs from {@code cpu.next}, which starts one of its blocks, and leaves there where it stopped.
   * It stops before a block that is longer than what is left of the budget.
   *
   * @return the rest of the budget
   */
  abstract int run(Processor cpu, int budget);
}
