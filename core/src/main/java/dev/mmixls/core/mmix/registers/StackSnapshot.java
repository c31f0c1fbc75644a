package dev.mmixls.core.mmix.registers;

import dev.mmixls.core.mmix.isa.SpecialRegister;
import dev.mmixls.core.mmix.machine.state.Processor;
import dev.mmixls.core.mmix.machine.state.Registers;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The registers at a stop, to compare a later one with. Of a deep stack it keeps only the top. */
final class StackSnapshot {
  static final List<SpecialRegister> SPECIALS =
      List.of(
          SpecialRegister.L,
          SpecialRegister.G,
          SpecialRegister.O,
          SpecialRegister.S,
          SpecialRegister.J);

  private static final int PUSHED_OCTAS = 1024;

  final long steps;
  final long depth;
  final @Nullable Renumbering ahead;

  private final long[] values;
  private final long[] pushed = new long[PUSHED_OCTAS];
  private final long offset;
  private final int locals;
  private final int firstGlobal;
  private final Map<SpecialRegister, Long> specials = new EnumMap<>(SpecialRegister.class);

  StackSnapshot(Processor processor, @Nullable Renumbering ahead) {
    Registers registers = processor.registers;
    this.ahead = ahead;
    steps = processor.steps;
    depth = processor.depth;
    values = registers.values.clone();
    offset = registers.offset;
    locals = registers.locals;
    firstGlobal = registers.firstGlobal;
    for (int i = 0; i < PUSHED_OCTAS; i++) {
      pushed[i] = registers.pushed(offset - 8L * (i + 1));
    }
    SPECIALS.forEach(register -> specials.put(register, processor.get(register)));
  }

  /** Null if the stack did not reach that high; {@code now} if it is too far down to be known. */
  @Nullable Long onStack(long address, long now) {
    long index = (address - offset) >> 3;
    if (index >= 0) {
      return index < locals ? values[(int) index] : null;
    }
    return index >= -PUSHED_OCTAS ? pushed[(int) (-index - 1)] : now;
  }

  /** Null if it was not global. */
  @Nullable Long global(int number) {
    return number >= firstGlobal ? values[number] : null;
  }

  @Nullable Long special(SpecialRegister register) {
    return specials.get(register);
  }
}
