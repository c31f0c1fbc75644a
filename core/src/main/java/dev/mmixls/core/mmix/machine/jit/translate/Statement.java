package dev.mmixls.core.mmix.machine.jit.translate;

import dev.mmixls.core.mmix.machine.jit.runtime.Exit;

/** A statement of the intermediate form. */
public sealed interface Statement {
  default boolean writes(Operand operand) {
    return false;
  }

  /** Gives a register or a variable a value. */
  record Assign(Operand place, Operand value) implements Statement {
    @Override
    public boolean writes(Operand operand) {
      return place.equals(operand);
    }
  }

  /** Leaves the region before an instruction, for the interpreter to execute it. */
  record DeclineIf(Condition condition, Exit exit) implements Statement {}

  /** Spills until the ring can hold that many local registers, or else leaves by the exit. */
  record MakeRoom(int locals, Exit exit) implements Statement {}

  /** Clears the marginal ones among the local registers from {@code first} up to {@code end}. */
  record ClearMarginal(int first, int end) implements Statement {
    @Override
    public boolean writes(Operand operand) {
      return operand instanceof Operand.Local local
          && local.number() >= first
          && local.number() < end;
    }
  }
}
