package dev.mmixls.core.mmix.mmixal.parse;

import dev.mmixls.core.model.Value;
import org.jspecify.annotations.Nullable;

/** One object for each small number and each register, of which a program may have millions. */
public final class SharedValues {
  private static final int LEAST = -0x100;
  private static final int MOST = 0xffff;

  // Filled on demand. Threads may race, since values are immutable and compared by content.
  private static final @Nullable Value[] NUMBERS = new Value[MOST - LEAST + 1];
  private static final @Nullable Value[] REGISTERS = new Value[256];

  private SharedValues() {}

  public static Value number(long bits) {
    if (bits < LEAST || bits > MOST) {
      return Value.number(bits);
    }
    Value value = NUMBERS[(int) bits - LEAST];
    if (value == null) {
      value = Value.number(bits);
      NUMBERS[(int) bits - LEAST] = value;
    }
    return value;
  }

  static Value register(long number) {
    if (number < 0 || number >= REGISTERS.length) {
      return Value.register(number);
    }
    Value value = REGISTERS[(int) number];
    if (value == null) {
      value = Value.register(number);
      REGISTERS[(int) number] = value;
    }
    return value;
  }
}
