package dev.mmixls.core.runner;

import java.util.Set;

/**
 * An observer that only counts how often each instruction is executed, and never stops the machine.
 * With no other observer attached, a machine may count by block and report in bulk before its run
 * returns.
 */
public interface ExecutionCounter extends Observer {
  /** The number may be negative, to correct a block that was left early. */
  void add(long address, long times);

  @Override
  default Set<Kind> kinds() {
    return Set.of();
  }

  @Override
  default boolean afterStep(long address) {
    add(address, 1);
    return false;
  }
}
