package dev.mmixls.core.mmix.flow;

import dev.mmixls.core.mmix.isa.MmixCode;
import dev.mmixls.core.mmix.isa.Mnemonic;

/** Finds consecutive branches of which one is always taken, such as BZ and BNZ. */
final class BranchPairs {
  /**
   * The cases in which BN, BZ, BP and BOD are taken, out of: negative odd and even, zero, positive
   * odd and even.
   */
  private static final int[] TAKEN = {0b00011, 0b00100, 0b11000, 0b01001};

  private static final int ALL_CASES = 0b11111;

  private final MmixCode code;
  private final boolean[] isJumpedTo;

  BranchPairs(MmixCode code, int[] jumpTargets) {
    this.code = code;
    isJumpedTo = new boolean[code.size];
    for (int target : jumpTargets) {
      if (target != ControlFlowGraph.NONE) {
        isJumpedTo[target] = true;
      }
    }
  }

  /** Whether this and the branches just before it, on the same register, leave no case untaken. */
  boolean isCompletedBy(int i) {
    int covered = 0;
    for (int at = i;
        at >= 0 && at > i - 3 && isBranch(at) && registerOf(at) == registerOf(i);
        at--) {
      int opcode = code.words[at] >>> 24;
      covered |= TAKEN[opcode >>> 1 & 3] ^ ((opcode & 8) == 0 ? 0 : ALL_CASES);
      if (isJumpedTo[at] || code.has(at, MmixCode.LABELLED)) {
        break;
      }
    }
    return covered == ALL_CASES;
  }

  private boolean isBranch(int i) {
    return !code.has(i, MmixCode.DATA) && Mnemonic.ofOpcode(code.words[i] >>> 24).isBranch();
  }

  private int registerOf(int branch) {
    return code.words[branch] >>> 16 & 0xff;
  }
}
