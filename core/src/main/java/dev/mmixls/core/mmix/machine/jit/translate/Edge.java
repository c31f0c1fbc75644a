package dev.mmixls.core.mmix.machine.jit.translate;

/**
 * A way from the end of a block to a known address.
 *
 * @param locals rL on arrival
 * @param tally what the block costs if it ends this way
 * @param jump the instruction that jumps, or {@link Exit#NO_JUMP}
 */
public record Edge(long address, int locals, long tally, long jump) {}
