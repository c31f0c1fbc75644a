package dev.mmixls.core.mmix.flow;

import static dev.mmixls.core.mmix.flow.ControlFlowGraph.NONE;

import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.mmix.isa.SpecialRegister;

/** What can happen between each instruction and the return from its subroutine. */
final class Outcomes {
  /** The low byte is the largest number of results. */
  static final int RESULTS = 0xff;

  static final int RETURNS = 1 << 8;
  static final int SKIPS = 1 << 9;
  static final int ESCAPES = 1 << 10;
  static final int READS_RJ = 1 << 11;

  /** A POP is reached before anything restores rJ. */
  static final int POPS_BY_RJ = 1 << 12;

  /** This very instruction restores rJ. */
  private static final int RESTORES_RJ = POPS_BY_RJ << 1;

  private static final int INHERITED = RETURNS | SKIPS | ESCAPES | READS_RJ | POPS_BY_RJ;
  private static final int MOST_PASSES = 50;
  private static final int POP = Mnemonic.POP.opcode();
  private static final int GET = Mnemonic.GET.opcode();
  private static final int PUT = Mnemonic.PUT.opcode();
  private static final int RJ = SpecialRegister.J.code();

  /** One place further up, so that NONE has a place too, at which nothing happens. */
  private final short[] outcomes;

  Outcomes(int size) {
    outcomes = new short[size + 1];
  }

  int of(int i) {
    return outcomes[i + 1];
  }

  void set(int i, int outcome) {
    outcomes[i + 1] = (short) outcome;
  }

  /** What an instruction does itself. */
  static int own(int word, boolean escapes) {
    int opcode = word >>> 24;
    int x = word >>> 16 & 0xff;
    int yz = word & 0xffff;
    if (escapes) {
      return ESCAPES | (opcode == POP ? POPS_BY_RJ : 0);
    }
    if (opcode == POP) {
      return RETURNS | POPS_BY_RJ | x | (yz == 0 ? 0 : SKIPS);
    }
    if (opcode == GET && yz == RJ) {
      return READS_RJ;
    }
    return (opcode & ~1) == PUT && x == RJ ? RESTORES_RJ : 0;
  }

  /**
   * Propagates outcomes from each instruction to its predecessors. What has not converged after 50
   * passes counts as escaping.
   */
  void summarise(int[] next, int[] jump, int[] loopEnds) {
    for (int pass = 0; pass <= MOST_PASSES; pass++) {
      propagate(next, jump);
      if (areSettled(next, jump, loopEnds)) {
        return;
      }
    }
    for (int i = 0; i < next.length; i++) {
      set(i, of(i) | ESCAPES | POPS_BY_RJ);
    }
  }

  private void propagate(int[] next, int[] jump) {
    // The outcome of the item below is at hand, and is nearly always the one that is needed.
    int below = 0;
    for (int i = next.length - 1; i >= 0; i--) {
      int own = of(i);
      below = next[i] == i + 1 ? below & ~RESTORES_RJ : of(next[i]);
      if (own != 0 || next[i] != i + 1) {
        below = join(own, below);
      }
      if (jump[i] != NONE) {
        below = join(below, of(jump[i]));
      }
      set(i, below);
    }
  }

  /** A pass from the end settles every edge that leads forwards. */
  private boolean areSettled(int[] next, int[] jump, int[] loopEnds) {
    for (int i : loopEnds) {
      if (joined(i, next, jump) != of(i)) {
        return false;
      }
    }
    return true;
  }

  private int joined(int i, int[] next, int[] jump) {
    int mine = join(of(i), of(next[i]));
    return jump[i] == NONE ? mine : join(mine, of(jump[i]));
  }

  private static int join(int mine, int successor) {
    int inherited = successor & INHERITED & ~((mine & RESTORES_RJ) >>> 1);
    return (mine & ~RESULTS) | inherited | Math.max(mine & RESULTS, successor & RESULTS);
  }
}
