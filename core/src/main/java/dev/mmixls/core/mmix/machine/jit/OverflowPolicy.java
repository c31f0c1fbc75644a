package dev.mmixls.core.mmix.machine.jit;

import dev.mmixls.core.mmix.isa.ArithmeticEvent;
import dev.mmixls.core.mmix.isa.SpecialRegister;
import dev.mmixls.core.mmix.machine.state.Processor;

/**
 * Decides whether compiled code tests for overflow. Once rA has recorded one, another changes
 * nothing unless it trips, so a program that keeps overflowing need not keep leaving its code.
 */
final class OverflowPolicy {
  private static final int RA = SpecialRegister.A.code();

  private final Processor cpu;

  /** How many more declined instructions are put up with, before compiling again. */
  private long patience;

  private boolean isIgnored;

  OverflowPolicy(Processor cpu, int patience) {
    this.cpu = cpu;
    this.patience = patience;
  }

  boolean isIgnored() {
    return isIgnored;
  }

  void noteDecline() {
    patience -= isHarmless() ? 1 : 0;
  }

  /** Must follow any change to rA or the watched events. Returns whether the decision changed. */
  boolean review() {
    boolean wasIgnored = isIgnored;
    isIgnored = patience <= 0 && isHarmless();
    if (wasIgnored && !isIgnored) {
      // A program that clears rA once is likely to do so again.
      patience = Long.MAX_VALUE;
    }
    return isIgnored != wasIgnored;
  }

  private boolean isHarmless() {
    return (cpu.specials[RA] & ~cpu.noticedEvents() & ArithmeticEvent.V.bit()) != 0;
  }
}
