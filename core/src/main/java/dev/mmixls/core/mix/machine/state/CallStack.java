package dev.mmixls.core.mix.machine.state;

import dev.mmixls.core.mix.isa.Opcode;
import java.util.Arrays;

/**
 * The subroutines that are under way. MIX has no call instruction, so a call is a jump to a STJ,
 * and a return is a jump that has been set while the program runs.
 *
 * <p>A frame is an int, so that compiled code makes a call without allocating. It holds the site of
 * the call and the entry that it led to.
 */
public final class CallStack {
  private static final int MOST_FRAMES = 100_000;

  /**
   * A subroutine may skip this many arguments when it returns, or leave this many callers at once.
   */
  private static final int REACH = 16;

  /** That of the main program, to which no jump returns. */
  private static final int NO_SITE = Short.MAX_VALUE;

  private static final int[] UNTRACKED = {};

  private final int[] memory;

  /** The program as it was when tracking began. */
  private int[] loaded = UNTRACKED;

  /** By depth, starting with the main program. */
  private int[] frames = new int[1];

  private int depth;

  CallStack(int[] memory) {
    this.memory = memory;
  }

  /** False until a debugger or an observer asks for calls. */
  public boolean isTracked() {
    return loaded.length > 0;
  }

  public void track(int start) {
    if (!isTracked()) {
      loaded = memory.clone();
      frames[0] = frame(NO_SITE, start);
    }
  }

  private static int frame(int site, int entry) {
    return entry << Short.SIZE | site;
  }

  public int depth() {
    return depth;
  }

  /** The jump that made the call of a depth. */
  public int siteAt(int frameDepth) {
    return (short) frames[frameDepth];
  }

  public int entryAt(int frameDepth) {
    return frames[frameDepth] >> Short.SIZE;
  }

  /** Whether an address is the exit of a subroutine: the one that its STJ was assembled with. */
  private boolean isExitOf(int entry, int at) {
    return Opcode.code(loaded[entry]) == Opcode.STJ && Opcode.address(loaded[entry]) == at;
  }

  /** Whether a jump with a constant address can never return from a subroutine. */
  public boolean cannotReturn(int at, int word) {
    for (int entry = 0; entry < loaded.length; entry++) {
      if (isExitOf(entry, at)) {
        return false;
      }
    }
    return word == loaded[at];
  }

  /**
   * Whether the innermost calls come from within their callers. A subroutine that leaves by a plain
   * jump stays on the stack, and the calls after it come from elsewhere.
   */
  public boolean isNested() {
    for (int callee = depth; callee > Math.max(0, depth - REACH); callee--) {
      int entry = entryAt(callee - 1);
      int exit = Opcode.address(loaded[entry]);
      boolean hasExit =
          exit >= 0 && exit < loaded.length && Opcode.code(loaded[exit]) == Opcode.JUMP;
      if (siteAt(callee) < entry || (hasExit && siteAt(callee) > exit)) {
        return false;
      }
    }
    return true;
  }

  /** For a jump that is known to be a call. */
  public void noteCall(int at, int target) {
    int callee = depth + 1;
    if (callee < frames.length || grow()) {
      frames[callee] = frame(at, target);
      depth = callee;
    }
  }

  private boolean grow() {
    if (depth < MOST_FRAMES) {
      frames = Arrays.copyOf(frames, Math.min(2 * depth + REACH, MOST_FRAMES) + 1);
    }
    return depth < MOST_FRAMES;
  }

  /**
   * Returns false, having done nothing, unless the jump has been rewritten and leads to just after
   * the innermost call.
   */
  public boolean notePlainReturn(int at, int target) {
    if (target != siteAt(depth) + 1 || target == entryAt(depth) || memory[at] == loaded[at]) {
      return false;
    }
    depth--;
    return true;
  }

  /** For any jump that is taken while calls are tracked. */
  public void noteJump(int at, int target) {
    int word = memory[at];
    boolean isExit = depth > 0 && isExitOf(entryAt(depth), at);
    if (isExit || Opcode.index(word) != 0 || word != loaded[at]) {
      for (int callee = depth; callee > Math.max(0, depth - REACH); callee--) {
        if (leadsBackFrom(callee, target)) {
          depth = callee - 1;
          return;
        }
      }
    }
    boolean savesJ = Opcode.code(word) == Opcode.JUMP && Opcode.field(word) == 1;
    boolean leadsToStj = Opcode.code(memory[target]) == Opcode.STJ;
    if (leadsToStj && !savesJ) {
      noteCall(at, target);
    } else if (isExit && !leadsToStj) {
      depth--;
    }
  }

  private boolean leadsBackFrom(int callee, int target) {
    int site = siteAt(callee);
    boolean isInside = entryAt(callee) > site && target >= entryAt(callee);
    return target > site && target <= site + REACH && !isInside;
  }

  void copyFrom(CallStack other) {
    loaded = other.loaded;
    frames = Arrays.copyOf(other.frames, other.depth + 1);
    depth = other.depth;
  }
}
