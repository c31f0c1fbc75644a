package dev.mmixls.core.mix.machine.jit;

/** The compiled code for a region, as a generated subclass. */
abstract class CompiledRegion {
  /**
   * Runs from the processor's next address until control leaves the region or the fuel is negative.
   * If the code declines an instruction, the next address is the complement of that instruction's,
   * and the whole of its block has been charged and counted.
   *
   * @return the fuel, less the costs of the blocks
   */
  abstract long run(long fuel);
}
