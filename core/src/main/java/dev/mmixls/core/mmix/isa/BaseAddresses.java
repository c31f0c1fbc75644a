package dev.mmixls.core.mmix.isa;

import org.jspecify.annotations.Nullable;

/** The global registers that a two-operand memory instruction may be based on. */
public interface BaseAddresses {
  /** A global register and the address it holds. */
  record Base(int register, long address) {}

  static boolean reaches(long base, long address) {
    return Long.compareUnsigned(address - base, Encoder.MAX_OFFSET) <= 0;
  }

  /** The base closest to an address without being above it. */
  @Nullable Base below(long address);
}
