package dev.mmixls.core.mix.machine.jit;

import dev.mmixls.core.mix.machine.state.InstructionTimes;
import dev.mmixls.core.mix.machine.state.Processor;
import java.util.ArrayList;
import java.util.List;

/** Cuts a stretch of instructions into regions, where control crosses least, and compiles them. */
final class RegionCompiler {
  /** With more, HotSpot stops inlining the calls to {@link JitRuntime}. */
  private static final int MOST_INSTRUCTIONS = 96;

  private final Processor cpu;
  private final InstructionTimes times;
  private final ExecutionProfile profile;

  RegionCompiler(Processor cpu, InstructionTimes times, ExecutionProfile profile) {
    this.cpu = cpu;
    this.times = times;
    this.profile = profile;
  }

  static boolean isSmall(RegionPlan plan) {
    return plan.instructions.size() < MOST_INSTRUCTIONS / 2;
  }

  boolean accepts(SeenInstruction instruction) {
    for (int word : instruction.words()) {
      if (InstructionWriter.accepts(word, times)) {
        return true;
      }
    }
    return false;
  }

  List<Region> compile(List<SeenInstruction> stretch, Instrumentation instrumentation) {
    List<Region> regions = new ArrayList<>();
    List<SeenInstruction> rest = stretch;
    int most = MOST_INSTRUCTIONS;
    while (!rest.isEmpty()) {
      int size = rest.size() <= most ? rest.size() : quietestCut(rest, most);
      RegionPlan plan = new RegionPlan(rest.subList(0, size), profile, times);
      RegionClass compiled = new RegionClass(plan, cpu, times, instrumentation);
      if (compiled.isTooLarge()) {
        most /= 2;
      } else {
        regions.add(new Region(plan, compiled, cpu));
        rest = rest.subList(size, rest.size());
        most = MOST_INSTRUCTIONS;
      }
    }
    return regions;
  }

  private int quietestCut(List<SeenInstruction> instructions, int most) {
    long[] crossings = profile.crossings();
    int best = most;
    for (int size = most - 1; size >= most / 2; size--) {
      if (crossings[instructions.get(size).address()]
          < crossings[instructions.get(best).address()]) {
        best = size;
      }
    }
    return best;
  }
}
