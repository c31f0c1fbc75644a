package dev.mmixls.core.mmix.machine.jit;

import dev.mmixls.core.mmix.machine.jit.runtime.CompiledRegion;
import dev.mmixls.core.mmix.machine.jit.runtime.Exit;
import dev.mmixls.core.mmix.machine.jit.runtime.FloatRuntime;
import dev.mmixls.core.mmix.machine.jit.translate.JumpProfile;
import org.jspecify.annotations.Nullable;
import dev.mmixls.core.mmix.machine.state.Processor;
import dev.mmixls.core.mmix.machine.state.Registers;
import dev.mmixls.core.mmix.machine.jit.runtime.Tally;
/** Runs one region after another. Meanwhile the local registers stand in the ring. */
final class RegionRunner {
  final JumpProfile profile = new JumpProfile();
  final EntryTable entries = new EntryTable();
  final FloatRuntime floats;

  private final Processor cpu;
  private final Registers registers;
  private final CodeCache cache;

  RegionRunner(Processor cpu, CodeCache cache) {
    this.cpu = cpu;
    this.registers = cpu.registers;
    this.cache = cache;
    this.floats = new FloatRuntime(cpu);
  }

  /** As {@link CodeCache#run}. */
  boolean run(long until, boolean hasJumped) {
    long start = cpu.steps;
    // A region looks at its budget only now and then, so the last steps are the interpreter's.
    long last = until - Tally.REACH - 1;
    if (start >= last) {
      return false;
    }
    if (hasJumped) {
      noteJump();
    }
    Region region = next(false);
    if (region == null) {
      return false;
    }
    registers.closeWindow(registers.locals);
    floats.noteStatus();
    do {
      region = spend(region, (int) Math.min(last - cpu.steps, Tally.MAX_BUDGET));
    } while (region != null && cpu.steps < last);
    registers.openWindow(registers.locals);
    return cpu.steps > start;
  }

  /**
   * Returns the region to go on with, if any. Budgets are small, which also lets HotSpot enter a
   * region's newest native code.
   */
  private @Nullable Region spend(Region first, int budget) {
    long tally = Tally.withBudget(budget);
    Region region = first;
    do {
      CompiledRegion code = region.code;
      tally = code.run(tally, cpu.next, registers.locals);
      Exit exit = region.exits[code.exit];
      tally += exit.tally();
      if (exit.kind() == Exit.Kind.COMPUTED) {
        cpu.next = code.next;
        registers.locals = (int) code.locals;
      } else {
        cpu.next = exit.address();
        registers.locals = exit.locals();
      }
      if (exit.jump() != Exit.NO_JUMP) {
        cpu.lastJump = exit.jump();
      }
      if (exit.kind() == Exit.Kind.DECLINED) {
        cache.uncount(exit);
        region = null;
      } else {
        region = next(exit.kind() == Exit.Kind.COMPUTED || exit.jump() != Exit.NO_JUMP);
      }
    } while (region != null && tally >= 0);
    Tally.settle(tally, budget, cpu);
    return region;
  }

  private @Nullable Region next(boolean hasUnnotedJump) {
    Region region =
        entries.find(cpu.next, EntryTable.shapeOf(registers.locals, registers.firstGlobal));
    if (region != null) {
      return region;
    }
    if (hasUnnotedJump) {
      noteJump();
    }
    return cache.arrive(this);
  }

  private void noteJump() {
    profile.noteJump(cpu.lastJump, (int) cpu.memory.peek(cpu.lastJump, 4), cpu.next);
  }
}
