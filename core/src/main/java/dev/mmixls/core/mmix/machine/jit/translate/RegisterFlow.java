package dev.mmixls.core.mmix.machine.jit.translate;

import java.util.List;

/**
 * Finds, for the local registers that compiled code keeps in JVM variables, which of them each
 * block needs on arrival, and which the ring may lack. A set of them is a bit mask.
 */
public final class RegisterFlow {
  private RegisterFlow() {}

  /** The mask for a local register; zero for any other operand, and for a register not cached. */
  public static long maskOf(Operand operand) {
    return operand instanceof Operand.Local local && local.number() < Long.SIZE
        ? 1L << local.number()
        : 0;
  }

  public static long writtenBy(Statement statement) {
    if (statement instanceof Statement.ClearMarginal gap) {
      return maskBelow(gap.end()) & ~maskBelow(gap.first());
    }
    return statement instanceof Statement.Assign assign ? maskOf(assign.place()) : 0;
  }

  private static long maskBelow(int register) {
    return register < Long.SIZE ? (1L << register) - 1 : -1;
  }

  static void solve(List<Block> blocks) {
    for (Block block : blocks) {
      block.written = summarise(block);
    }
    for (boolean changed = true; changed; ) {
      changed = false;
      for (Block block : blocks) {
        // Any way out stores what is dirty, so that must have a value.
        long live = block.live | block.dirty;
        for (Block next : block.successors) {
          changed |= ((block.dirty | block.written) & ~next.dirty) != 0;
          next.dirty |= block.dirty | block.written;
          live |= next.live & ~block.written;
        }
        changed |= live != block.live;
        block.live = live;
      }
    }
  }

  /** Notes the registers that a block reads before it writes them, and returns those it writes. */
  private static long summarise(Block block) {
    long written = 0;
    for (Statement statement : block.statements) {
      if (statement instanceof Statement.Assign assign) {
        block.live |= readBy(assign.value()) & ~written;
      } else if (statement instanceof Statement.ClearMarginal) {
        block.live |= writtenBy(statement) & ~written;
      } else if (statement instanceof Statement.DeclineIf decline) {
        block.live |= readBy(decline.condition()) & ~written;
      }
      written |= writtenBy(statement);
    }
    if (block.ending instanceof Ending.Branch branch) {
      block.live |= readBy(branch.condition()) & ~written;
    } else if (block.ending instanceof Ending.Return leave) {
      block.live |= readBy(leave.mainResult()) & ~written;
    }
    return written;
  }

  private static long readBy(Condition condition) {
    return readBy(condition.left()) | readBy(condition.right());
  }

  private static long readBy(Operand operand) {
    if (operand instanceof Operand.Binary binary) {
      return readBy(binary.left()) | readBy(binary.right());
    }
    long read = maskOf(operand);
    if (operand instanceof Operand.Call call) {
      for (Operand argument : call.arguments()) {
        read |= readBy(argument);
      }
    }
    return read;
  }
}
