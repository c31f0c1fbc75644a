package dev.mmixls.core.mmix.machine.jit;

import dev.mmixls.core.mmix.isa.Mmix;
import dev.mmixls.core.mmix.machine.jit.EntryTable.Entry;
import dev.mmixls.core.mmix.machine.jit.emit.RegionClass;
import dev.mmixls.core.mmix.machine.jit.emit.RegionOptions;
import dev.mmixls.core.mmix.machine.jit.runtime.CompiledRegion;
import dev.mmixls.core.mmix.machine.jit.runtime.Runtimes;
import dev.mmixls.core.mmix.machine.jit.runtime.Tally;
import dev.mmixls.core.mmix.machine.jit.translate.Block;
import dev.mmixls.core.mmix.machine.jit.translate.BlockGraph;
import dev.mmixls.core.mmix.machine.jit.translate.CodeSurvey;
import dev.mmixls.core.mmix.machine.jit.translate.JumpProfile;
import dev.mmixls.core.mmix.machine.jit.translate.RegionPlan;
import dev.mmixls.core.mmix.machine.jit.translate.RewrittenCode;
import dev.mmixls.core.mmix.machine.state.Processor;
import dev.mmixls.core.mmix.machine.state.Registers;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Plans, translates and loads a region, as large a one as HotSpot will compile in good time. */
final class RegionCompiler {
  /** With more instructions than this, HotSpot's time counts for more than the code's speed. */
  private static final int LARGE_PROGRAM = 1200;

  private final Processor cpu;
  private final Runtimes runtimes;
  private final JumpProfile profile;
  private final RewrittenCode rewritten;
  private long compiledInstructions;

  /** Whether the register stack has outgrown the ring, so that new code must be able to spill. */
  private boolean spills;

  RegionCompiler(Processor cpu, Runtimes runtimes, JumpProfile profile, RewrittenCode rewritten) {
    this.cpu = cpu;
    this.runtimes = runtimes;
    this.profile = profile;
    this.rewritten = rewritten;
  }

  /** From now on, regions are able to spill. */
  void noteFullRing() {
    spills = true;
  }

  /** For the present rL and rG. Null if the first instruction is the interpreter's. */
  @Nullable Region compile(long start, CodeSurvey code, boolean countsBlocks) {
    Registers registers = cpu.registers;
    boolean isFrugal = compiledInstructions > LARGE_PROGRAM;
    for (int size = isFrugal ? Tally.REACH / 2 : Tally.REACH; ; size = size * 2 / 3) {
      RegionPlan plan = new RegionPlan(start, size, isFrugal, code, profile);
      if (!isFrugal && !plan.cutOff.isEmpty() && code.hasRegions()) {
        // There is no room for all, so the room is better spent on what is new.
        plan = new RegionPlan(start, size, true, code, profile);
      }
      if (!plan.has(start)) {
        return null;
      }
      BlockGraph graph = new BlockGraph(plan, profile, rewritten, registers.locals);
      int room = graph.mostLocals();
      spills |= registers.spilled != Mmix.STACK_SEGMENT || room > registers.room();
      RegionOptions options = new RegionOptions(countsBlocks, spills, spills ? 0 : room);
      RegionClass compiled = new RegionClass(graph, start, options);
      if (!compiled.isTooLarge() || size == 1) {
        for (long rest : plan.cutOff) {
          profile.setArrivals(rest, JumpProfile.HOT);
        }
        return load(graph, compiled, options.room());
      }
    }
  }

  private Region load(BlockGraph graph, RegionClass compiled, int room) {
    long[] blockCounts = new long[graph.blocks().size()];
    CompiledRegion code = compiled.load(cpu, runtimes, rewritten, blockCounts);
    List<Entry> entries = new ArrayList<>();
    int number = 0;
    for (Block block : graph.entries()) {
      for (long address : block.entryAddresses()) {
        entries.add(
            new Entry(address, code, number, block.locals, cpu.registers.firstGlobal, room));
      }
      number++;
    }
    Region region = new Region(code, entries, graph.blocks(), blockCounts);
    compiledInstructions += region.instructions();
    return region;
  }
}
