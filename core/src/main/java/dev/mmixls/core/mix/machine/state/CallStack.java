package dev.mmixls.core.mix.machine.state;

import static java.util.Objects.requireNonNull;

import dev.mmixls.core.mix.isa.Opcode;
import org.jspecify.annotations.Nullable;

/**
 * The subroutines that are under way, as a list that is never changed. MIX has no call instruction,
 * so a call is a jump to a STJ, and a return is a jump that has been set while the program runs.
 *
 * @param site the jump that made the innermost call
 * @param loaded the program as it was assembled
 */
@SuppressWarnings("ArrayRecordComponent") // These are never compared.
public record CallStack(@Nullable CallStack outer, int depth, int site, int entry, int[] loaded) {
  private static final int MOST_FRAMES = 100_000;

  /**
   * A subroutine may skip this many arguments when it returns, or leave this many callers at once.
   */
  private static final int REACH = 16;

  /**
   * Whether the innermost calls come from within their callers. A subroutine that leaves by a plain
   * jump stays on the list, and the calls after it come from elsewhere.
   */
  public boolean isNested() {
    CallStack callee = this;
    for (int tried = 0; callee.outer != null && tried < REACH; tried++) {
      CallStack caller = callee.outer;
      int exit = Opcode.address(loaded[caller.entry]);
      boolean hasExit =
          exit >= 0 && exit < loaded.length && Opcode.code(loaded[exit]) == Opcode.JUMP;
      if (callee.site < caller.entry || (hasExit && callee.site > exit)) {
        return false;
      }
      callee = caller;
    }
    return true;
  }

  /** Whether a jump has been rewritten, and leads to just after the innermost call. */
  public boolean isPlainReturn(int[] memory, int at, int target) {
    return target == site + 1 && target != entry && memory[at] != loaded[at] && outer != null;
  }

  public CallStack afterCall(int at, int target) {
    return depth < MOST_FRAMES ? new CallStack(this, depth + 1, at, target, loaded) : this;
  }

  CallStack afterJump(int[] memory, int at, int target) {
    int word = memory[at];
    boolean isExit = outer != null && at == Opcode.address(memory[entry]);
    if (isExit || Opcode.index(word) != 0 || word != loaded[at]) {
      CallStack returning = this;
      for (int tried = 0; returning.outer != null && tried < REACH; tried++) {
        boolean isInside = returning.entry > returning.site && target >= returning.entry;
        if (target > returning.site && target <= returning.site + REACH && !isInside) {
          return returning.outer;
        }
        returning = returning.outer;
      }
    }
    if (isExit && Opcode.code(memory[target]) != Opcode.STJ) {
      return requireNonNull(outer);
    }
    boolean savesJ = Opcode.code(word) == Opcode.JUMP && Opcode.field(word) == 1;
    return Opcode.code(memory[target]) == Opcode.STJ && !savesJ ? afterCall(at, target) : this;
  }
}
