package dev.mmixls.core.mmix.machine.jit;

import java.util.ArrayList;
import dev.mmixls.core.mmix.machine.jit.translate.BlockGraph;
import dev.mmixls.core.runner.ExecutionCounter;
import dev.mmixls.core.mmix.machine.jit.runtime.Exit;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.function.LongPredicate;
import java.util.Map;
import dev.mmixls.core.mmix.machine.state.Memory;
import dev.mmixls.core.mmix.isa.Mmix;
import org.jspecify.annotations.Nullable;
import dev.mmixls.core.mmix.machine.state.Processor;
import dev.mmixls.core.mmix.machine.jit.emit.RegionClass;
import dev.mmixls.core.mmix.machine.jit.translate.RegionPlan;
import dev.mmixls.core.mmix.machine.state.Registers;
import java.util.Set;
import dev.mmixls.core.mmix.machine.jit.runtime.Tally;
/** Finds the code that runs often, has it compiled, and drops that when the code changes. */
public final class CodeCache {
  /** A shorter run is over before compiling would pay. */
  public static final int USUAL_WARM_UP = 200_000;

  private static final int HOT = 50;
  private static final int MAX_BACKOFF = 16;

  private final Processor cpu;
  private final int hot;
  private final List<Region> regions = new ArrayList<>();
  private final Set<Long> rewritten = new HashSet<>();
  private final Set<Long> refused = new HashSet<>();

  /** For each start of a region, how often a write has dropped one. */
  private final Map<Long, Integer> drops = new HashMap<>();

  private final long warmUpSteps;
  private LongPredicate excluded = address -> false;
  private @Nullable ExecutionCounter counter;

  /** Null during the warm-up, so that a short run loads none of the compiler. */
  private @Nullable RegionRunner runner;

  /** Nothing is compiled before that many steps; with none, everything is at once. */
  public CodeCache(Processor cpu, long warmUpSteps) {
    this.cpu = cpu;
    this.warmUpSteps = warmUpSteps;
    this.hot = warmUpSteps == 0 ? 1 : HOT;
  }

  /** Whether {@link #run} is worth calling. */
  public boolean isWarm() {
    return runner != null || cpu.steps >= warmUpSteps;
  }

  /**
   * Runs compiled code from the next instruction, for as long as there is some, stopping short of a
   * time. Returns whether it took a step.
   *
   * @param hasJumped whether the last step was a jump
   */
  public boolean run(long until, boolean hasJumped) {
    if (runner == null) {
      runner = new RegionRunner(cpu, this);
    }
    return runner.run(until, hasJumped);
  }

  /** Counts an arrival at the next instruction, which has no entry, and compiles it once hot. */
  @Nullable Region arrive(RegionRunner from) {
    long address = cpu.next;
    if ((address & 3) != 0
        || !Mmix.isInTextSegment(address)
        || from.profile.arrive(address, cpu.registers.locals) < hot) {
      return null;
    }
    Region region = compile(address, from);
    // What cannot be compiled now is seldom worth another try.
    from.profile.setArrivals(address, region == null ? -(hot << 10) : 0);
    return region;
  }

  private @Nullable Region compile(long start, RegionRunner into) {
    Registers registers = cpu.registers;
    for (int size = Tally.REACH; ; size = size * 2 / 3) {
      RegionPlan plan = new RegionPlan(start, size, cpu.memory, into.profile, this::allows);
      if (!plan.has(start)) {
        return null;
      }
      BlockGraph graph =
          new BlockGraph(plan, into.profile, registers.locals, registers.firstGlobal, size);
      RegionClass compiled = new RegionClass(graph, start, counter != null);
      if (!compiled.isTooLarge() || size == 1) {
        Region region = new Region(start, graph.blocks(), compiled, cpu, into.floats);
        regions.add(region);
        region.guardIn(cpu.memory);
        for (BlockGraph.Entry entry : graph.entries()) {
          int shape = EntryTable.shapeOf(entry.block().locals, registers.firstGlobal);
          into.entries.put(entry.address(), shape, region);
        }
        return region;
      }
    }
  }

  private boolean allows(long address) {
    if (excluded.test(address)) {
      refused.add(address);
      return false;
    }
    return !rewritten.contains(address);
  }

  /**
   * An instruction that the program changes once is likely to change again, so it stays
   * interpreted.
   */
  public void beforeWrite(long address, int size) {
    for (long tetra = address & -4; tetra < address + size; tetra += 4) {
      if (runner != null && cpu.memory.isGuarded(tetra, 4, Memory.COMPILED)) {
        long changed = tetra;
        rewritten.add(changed);
        cpu.memory.unguard(changed, Memory.COMPILED);
        for (Region region : drop(at -> at == changed)) {
          // A program that keeps doing this must not spend its time in the compiler.
          int backoff = Math.min(drops.merge(region.start, 2, Integer::sum), MAX_BACKOFF);
          runner.profile.setArrivals(region.start, hot == 1 ? 0 : -(hot << backoff));
        }
      }
    }
  }

  /** Keeps instructions out of compiled code, so that the interpreter meets them. */
  public void exclude(LongPredicate addresses) {
    excluded = addresses;
    if (refused.stream().allMatch(addresses::test)) {
      drop(addresses);
    } else {
      dropAll();
    }
  }

  public void dropAll() {
    drop(address -> true);
    refused.clear();
    cpu.memory.unguardAll(Memory.COMPILED);
  }

  private Set<Region> drop(LongPredicate withInstruction) {
    reportCounts();
    Set<Region> dropped = new HashSet<>();
    for (Region region : regions) {
      if (region.hasInstruction(withInstruction)) {
        dropped.add(region);
      }
    }
    if (runner != null && !dropped.isEmpty()) {
      regions.removeAll(dropped);
      runner.entries.removeAll(dropped);
    }
    return dropped;
  }

  /** Has compiled code count its blocks for this counter, or for none. */
  public void countFor(@Nullable ExecutionCounter wanted) {
    if ((wanted == null) != (counter == null)) {
      dropAll();
    }
    counter = wanted;
  }

  /** Tells the counter what compiled code has executed since the last time. */
  public void reportCounts() {
    for (int i = 0; counter != null && i < regions.size(); i++) {
      regions.get(i).reportCounts(counter);
    }
  }

  /** Takes back the count of the instructions that an exit has skipped. */
  void uncount(Exit exit) {
    for (int i = 0; counter != null && i < exit.unfinished(); i++) {
      counter.add(exit.address() + 4L * i, -1);
    }
  }
}
