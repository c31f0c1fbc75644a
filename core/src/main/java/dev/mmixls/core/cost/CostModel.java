package dev.mmixls.core.cost;

import dev.mmixls.core.model.Machine;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A program's instructions, as one machine runs them and charges for them. */
public interface CostModel {
  /** By address, in source order. */
  Map<Long, FlowNode> nodes();

  /** One of {@link #nodes}, which a model may find without making them all. */
  default @Nullable FlowNode nodeAt(long address) {
    return nodes().get(address);
  }

  /** Whether there is a node at an address, which a model may tell without making it. */
  default boolean isInstruction(long address) {
    return nodeAt(address) != null;
  }

  /** Where routines are known to start: at the entry point, and at the targets of calls. */
  Set<Long> entries();

  /** Whether costs are oops and mems, and not units of time. */
  boolean countsMems();

  /** Reads what a machine has spent so far, from its own counters. */
  Supplier<Cost> meterOf(Machine machine);

  /** Whether the machine may go to an address by itself, and later come back. */
  default boolean isTripHandler(long address) {
    return false;
  }
}
