package dev.mmixls.core.mmix.machine.jit.runtime;

import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.mmix.machine.state.Processor;

/**
 * Every statistic in one long, so that a block counts with one addition. Four fields count steps,
 * mems, good guesses and bad guesses. Above them a budget of oops counts down, which makes the long
 * negative when it is spent. No count can exceed the oops, so none overflows its field.
 */
public final class Tally {
  /** The most steps that compiled code takes between two looks at its budget. */
  public static final int REACH = 320;

  private static final int FIELD_BITS = 12;
  private static final int FIELD_MASK = (1 << FIELD_BITS) - 1;
  public static final int MAX_BUDGET = FIELD_MASK - REACH;

  private static final long STEP = 1;
  private static final long MEM = STEP << FIELD_BITS;
  public static final long GOOD_GUESS = MEM << FIELD_BITS;
  public static final long BAD_GUESS = GOOD_GUESS << FIELD_BITS;
  private static final long OOP = BAD_GUESS << FIELD_BITS;

  private static final long[] BY_OPCODE = new long[256];

  static {
    for (int opcode = 0; opcode < BY_OPCODE.length; opcode++) {
      BY_OPCODE[opcode] = of(Mnemonic.ofOpcode(opcode));
    }
  }

  private Tally() {}

  public static long withBudget(int oops) {
    return oops * OOP;
  }

  public static long of(Mnemonic mnemonic) {
    return STEP + mnemonic.mems() * MEM - mnemonic.oops() * OOP;
  }

  static long ofOpcode(int opcode) {
    return BY_OPCODE[opcode];
  }

  /** Adds to the statistics what has been counted since {@link #withBudget}. */
  public static void settle(long tally, int budget, Processor cpu) {
    long steps = tally & FIELD_MASK;
    cpu.steps += steps;
    cpu.mems += tally >> FIELD_BITS & FIELD_MASK;
    cpu.goodGuesses += tally >> (2 * FIELD_BITS) & FIELD_MASK;
    cpu.badGuesses += tally >> (3 * FIELD_BITS) & FIELD_MASK;
    cpu.extraOops += budget - (tally >> (4 * FIELD_BITS)) - steps;
  }
}
