package dev.mmixls.core.mmix.machine.jit;

import dev.mmixls.core.mmix.isa.Disassembler;
import dev.mmixls.core.mmix.machine.jit.EntryTable.Entry;
import dev.mmixls.core.mmix.machine.jit.runtime.CompiledRegion;
import dev.mmixls.core.mmix.machine.jit.runtime.Exit;
import dev.mmixls.core.mmix.machine.jit.runtime.FloatRuntime;
import dev.mmixls.core.mmix.machine.jit.runtime.Runtimes;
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
  private final FrameChanger frames;

  RegionRunner(Processor cpu, boolean isEager) {
    this.cpu = cpu;
    this.registers = cpu.registers;
    Runtimes runtimes = Runtimes.of(cpu);
    this.floats = runtimes.floats();
    this.frames = new FrameChanger(runtimes.frames());
    this.cache = new CodeCache(cpu, runtimes, isEager);
  }

  /** As {@link Jit#run}. */
  boolean run(long until, boolean hasJumped) {
    long start = cpu.steps;
    // The return from an inlined call is not one that a debugger can wait for.
    if (stepsLeft(until) <= 0 || cpu.depth < cpu.watchedDepth) {
      return false;
    }
    cache.catchUp();
    if (hasJumped) {
      cache.noteJump();
    }
    Entry entry = cache.find();
    if (entry == null && (entry = cache.arrive(false)) == null) {
      return false;
    }
    registers.closeWindow(registers.locals);
    floats.noteStatus();
    while (entry != null && stepsLeft(until) > 0) {
      int most = cpu.steps - cache.lastCompiled < YOUTH ? SMALL_BUDGET : Tally.MAX_BUDGET;
      entry = spend(entry, (int) Math.min(stepsLeft(until), most));
    }
    registers.openWindow(registers.locals);
    return cpu.steps > start;
  }

  /** A region looks at its budget only now and then, so the last steps are the interpreter's. */
  private long stepsLeft(long until) {
    return until - cpu.steps - cache.longestRegion - 1;
  }

  /** Returns the code to go on with, if any. */
  private @Nullable Entry spend(Entry first, int budget) {
    long tally = Tally.withBudget(budget);
    Entry entry = first;
    do {
      CompiledRegion code = cache.regionFoundAt(cpu.next);
      tally = code.enter(tally, cpu.next, registers, entry.number());
      Exit exit = code.lastExit();
      tally += exit.tally();
      registers.locals = Math.max((int) code.locals, exit.locals());
      cpu.next = exit.address();
      if (!follow(exit, code.next)) {
        cache.noteDecline(exit);
        entry = null;
        break;
      }
      tally += exit.onwardTally();
      entry = cache.find();
      if (entry == null) {
        // A new region may be longer than the budget has allowed for.
        entry = arrive(exit);
        break;
      }
    } while (entry != null && tally >= 0);
    Tally.settle(tally, budget, cpu);
    return entry;
  }

  /** Goes where an exit leads. Returns false if the next instruction is the interpreter's. */
  private boolean follow(Exit exit, long computed) {
    if (exit.within() != null) {
      frames.open(exit.within());
    }
    Exit.Kind kind = exit.kind();
    if (kind == Exit.Kind.RETURN) {
      return frames.leave(exit);
    } else if (kind == Exit.Kind.CALL) {
      return frames.call(exit, Disassembler.target(exit.word(), exit.address()));
    } else if (kind == Exit.Kind.COMPUTED_CALL) {
      return frames.call(exit, computed);
    } else if (kind == Exit.Kind.COMPUTED) {
      cpu.next = computed;
    } else if (exit.jump() != Exit.NO_JUMP) {
      cpu.lastJump = exit.jump();
    }
    return kind != Exit.Kind.DECLINED;
  }

  private @Nullable Entry arrive(Exit exit) {
    if (exit.kind() != Exit.Kind.ONWARD || exit.jump() != Exit.NO_JUMP) {
      cache.noteJump();
    }
    return cache.arrive(true);
  }
}
