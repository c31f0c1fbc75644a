package dev.mmixls.core.model;

import org.jspecify.annotations.Nullable;

/** How a machine writes its values. */
public interface Architecture {
  /** A value as the machine's programmers write it, such as {@code #2a}. */
  String machineForm(long value);

  String registerName(long number);

  /** The part of memory that a value points into, if it is an address or looks like one. */
  @Nullable String segmentOf(Value value);
}
