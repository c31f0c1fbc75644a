package dev.mmixls.core.mmix.machine.jit.emit;

/**
 * How a region is to be written.
 *
 * @param spills whether it spills registers itself, which takes a test wherever rL may grow
 * @param room otherwise, how many local registers the ring must be able to hold at each entry
 */
public record RegionOptions(boolean countsBlocks, boolean spills, int room) {}
