package dev.mmixls.core.mix.machine.jit;

import dev.mmixls.core.mix.machine.state.Processor;
import dev.mmixls.core.runner.ExecutionCounter;
import java.util.Arrays;

/** Runs the code of a region, and keeps the accounts of its time, steps and counts. */
final class Region {
  /** HotSpot compiles a method sooner, and only once, if its calls are many and short. */
  private static final int LONGEST_RUN = 1 << 12;

  final RegionPlan plan;
  private final Processor cpu;
  private final CompiledRegion code;

  /**
   * By distance from the start: the runs of a block that starts there, less those that end there.
   */
  private final long[] countChanges;

  private boolean hasRun;

  Region(RegionPlan plan, RegionClass compiled, Processor cpu) {
    this.plan = plan;
    this.cpu = cpu;
    countChanges = new long[plan.end - plan.start];
    code = compiled.load(cpu, countChanges);
  }

  /** Takes at most that much time. Returns false if the next step is for the interpreter. */
  boolean run(long time) {
    if (time < plan.longestTime) {
      return false;
    }
    long allowed = Math.min(time - plan.longestTime, LONGEST_RUN);
    long fuel = allowed << RegionPlan.TIME_SHIFT | Integer.MAX_VALUE;
    long spent = fuel - code.run(fuel);
    boolean declined = cpu.next < 0;
    if (declined) {
      cpu.next = ~cpu.next;
      spent -= plan.costFrom(cpu.next);
      countChanges[cpu.next - plan.start]--;
    }
    cpu.active += spent >>> RegionPlan.TIME_SHIFT;
    cpu.steps += (int) spent;
    hasRun = true;
    return !declined;
  }

  /** Only for code that counts its blocks. */
  void reportCounts(ExecutionCounter counter) {
    if (!hasRun) {
      return;
    }
    long count = 0;
    for (SeenInstruction instruction : plan.instructions) {
      int at = instruction.address();
      count = (plan.startsBlock(at) ? 0 : count) + countChanges[at - plan.start];
      if (count != 0) {
        counter.add(at, count);
      }
    }
    Arrays.fill(countChanges, 0);
    hasRun = false;
  }
}
