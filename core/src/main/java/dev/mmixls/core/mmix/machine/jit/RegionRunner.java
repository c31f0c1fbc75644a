package dev.mmixls.core.mmix.machine.jit;

import dev.mmixls.core.mmix.machine.jit.runtime.CompiledRegion;
import dev.mmixls.core.mmix.machine.jit.runtime.Exit;
import dev.mmixls.core.mmix.machine.jit.runtime.FloatRuntime;
import dev.mmixls.core.mmix.machine.jit.runtime.Tally;
import dev.mmixls.core.mmix.machine.state.Processor;
import dev.mmixls.core.mmix.machine.state.Registers;
import org.jspecify.annotations.Nullable;

/** Runs one region after another. Meanwhile the local registers stand in the ring. */
final class RegionRunner {
  /**
   * New code gets small budgets for this many steps. HotSpot then finds it hot by its calls, and
   * does not compile it once more for each of its loops.
   */
  private static final int YOUTH = 4_000_000;

  private static final int SMALL_BUDGET = 128;

  final CodeCache cache;

  private final Processor cpu;
  private final Registers registers;
  private final FloatRuntime floats;

  RegionRunner(Processor cpu, boolean isEager) {
    this.cpu = cpu;
    this.registers = cpu.registers;
    this.floats = new FloatRuntime(cpu);
    this.cache = new CodeCache(cpu, floats, isEager);
  }

  /** As {@link Jit#run}. */
  boolean run(long until, boolean hasJumped) {
    long start = cpu.steps;
    // A region looks at its budget only now and then, so the last steps are the interpreter's.
    long last = until - Tally.REACH - 1;
    if (start >= last) {
      return false;
    }
    cache.settleWrites();
    if (hasJumped) {
      cache.noteJump();
    }
    CompiledRegion code = cache.find();
    if (code == null && (code = cache.arrive(false)) == null) {
      return false;
    }
    registers.closeWindow(registers.locals);
    floats.noteStatus();
    do {
      int most = cpu.steps - cache.lastCompiled < YOUTH ? SMALL_BUDGET : Tally.MAX_BUDGET;
      code = spend(code, (int) Math.min(last - cpu.steps, most));
    } while (code != null && cpu.steps < last);
    registers.openWindow(registers.locals);
    return cpu.steps > start;
  }

  /** Returns the code to go on with, if any. */
  private @Nullable CompiledRegion spend(CompiledRegion first, int budget) {
    long tally = Tally.withBudget(budget);
    CompiledRegion code = first;
    do {
      tally = code.run(tally, cpu.next, registers.locals);
      boolean hasJumped = true;
      if (code.exit == CompiledRegion.COMPUTED_EXIT) {
        cpu.next = code.next;
        registers.locals = (int) code.locals;
      } else {
        Exit exit = code.exits[code.exit];
        tally += exit.tally();
        cpu.next = exit.address();
        registers.locals = exit.locals();
        if (exit.isDeclined()) {
          cache.uncount(exit);
          code = null;
          break;
        }
        hasJumped = exit.jump() != Exit.NO_JUMP;
        if (hasJumped) {
          cpu.lastJump = exit.jump();
        }
      }
      code = cache.find();
      if (code == null) {
        code = arrive(hasJumped);
      }
    } while (code != null && tally >= 0);
    Tally.settle(tally, budget, cpu);
    return code;
  }

  private @Nullable CompiledRegion arrive(boolean hasJumped) {
    if (hasJumped) {
      cache.noteJump();
    }
    return cache.arrive(true);
  }
}
