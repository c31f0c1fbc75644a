package dev.mmixls.core.mmix.machine.jit.translate;

import dev.mmixls.core.mmix.machine.jit.runtime.Exit;

/** A statement of the intermediate form. */
public sealed interface Statement {
  /** Gives a register or a variable a value. */
  record Assign(Operand place, Operand value) implements Statement {}

  /** Leaves the region before an instruction, for the interpreter to execute it. */
  record DeclineIf(Condition condition, Exit exit) implements Statement {}

  /** Spills until the ring can hold that many local registers, or else leaves by the exit. */
  record MakeRoom(int locals, Exit exit) implements Statement {}

  /** Puts the local registers that have changed in the ring, before they are renumbered. */
  record StoreLocals() implements Statement {}
}
