package dev.mmixls.core.mix.machine.jit;

import static java.util.Objects.requireNonNull;

import dev.mmixls.core.mix.isa.Variant;
import dev.mmixls.core.mix.machine.state.InstructionTimes;
import dev.mmixls.core.mix.machine.state.Processor;
import dev.mmixls.core.runner.ExecutionCounter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Runs compiled code where there is some, and compiles what keeps the interpreter busy. The code
 * takes the common cases of instructions; it declines any other, having changed nothing.
 */
public final class Jit {
  /** Each compilation makes the next wait twice as long, up to this many times the first wait. */
  private static final int LONGEST_WAIT = 16;

  /** Missing code is compiled once it makes up one in this many interpreted steps. */
  private static final int RARITY = 512;

  private final Processor cpu;
  private final boolean[] breakpoints;
  private final ExecutionProfile profile = new ExecutionProfile();
  private final RegionCompiler compiler;
  private final long firstWait;
  private final List<Region> regions = new ArrayList<>();
  private final @Nullable Region[] byEntry = new Region[Variant.WORDS + 1];
  private @Nullable ExecutionCounter counter;
  private Instrumentation instrumentation = new Instrumentation(false, false);
  private boolean hasNewBreakpoints;
  private long wait;
  private long interpretedSteps;
  private long compiledSteps;

  /** It first compiles after it has heard of {@code firstWait} interpreted steps. */
  public Jit(Processor cpu, Variant variant, boolean[] breakpoints, long firstWait) {
    this.cpu = cpu;
    this.breakpoints = breakpoints;
    this.compiler = new RegionCompiler(cpu, new InstructionTimes(variant), profile);
    this.firstWait = firstWait;
    this.wait = firstWait;
  }

  public void noteNewBreakpoints() {
    hasNewBreakpoints = true;
  }

  /**
   * Observers, breakpoints and the tracking of calls must not change until {@link #reportCounts}.
   */
  public void startRun() {
    ExecutionCounter wanted = cpu.observers.soleCounter();
    boolean tracksCalls = cpu.calls.isTracked();
    if (instrumentation.countsBlocks() != (wanted != null)
        || instrumentation.tracksCalls() != tracksCalls) {
      instrumentation = new Instrumentation(wanted != null, tracksCalls);
      for (Region region : List.copyOf(regions)) {
        drop(region);
      }
    }
    counter = wanted;
  }

  /** Ends a run. */
  public void reportCounts() {
    if (counter != null) {
      for (Region region : regions) {
        region.reportCounts(counter);
      }
    }
    counter = null;
  }

  /** The interpreter has just executed a word. */
  public void noteInterpreted(int at, int word) {
    profile.noteStep(at, word, cpu.next);
    if (++interpretedSteps >= wait) {
      interpretedSteps = 0;
      compileMissing();
      profile.forgetRecentSteps();
    }
  }

  /** Takes at most that much time, stops at any breakpoint, and returns the number of steps. */
  public long run(long time) {
    if (byEntry[cpu.next] == null) {
      return 0;
    }
    if (cpu.codeRewritten || hasNewBreakpoints) {
      dropInvalid();
    }
    long stepsBefore = cpu.steps;
    long timeBefore = cpu.active;
    Region region = byEntry[cpu.next];
    while (region != null && region.run(time - (cpu.active - timeBefore))) {
      region = byEntry[cpu.next];
      if (region == null) {
        profile.noteEntry(cpu.next);
      }
    }
    compiledSteps += cpu.steps - stepsBefore;
    return cpu.steps - stepsBefore;
  }

  public long compiledSteps() {
    return compiledSteps;
  }

  private void dropInvalid() {
    cpu.codeRewritten = false;
    hasNewBreakpoints = false;
    for (Region region : List.copyOf(regions)) {
      boolean isValid = true;
      for (SeenInstruction instruction : region.plan.instructions) {
        int at = instruction.address();
        if (instruction.differsFrom(cpu.memory[at])) {
          profile.noteWord(at, cpu.memory[at]);
          isValid = false;
        }
        isValid &= !breakpoints[at];
      }
      if (!isValid) {
        drop(region);
      }
    }
  }

  /** Small regions are compiled again too, so that they join their new neighbours. */
  private void compileMissing() {
    BitSet missing = missingAddresses();
    if (missing.isEmpty()) {
      return;
    }
    wait = Math.min(2 * wait, LONGEST_WAIT * firstWait);
    for (Region region : List.copyOf(regions)) {
      RegionPlan plan = region.plan;
      if (!missing.get(plan.start, plan.end).isEmpty() || RegionCompiler.isSmall(plan)) {
        drop(region);
      }
    }
    BitSet covered = new BitSet();
    for (Region region : regions) {
      covered.set(region.plan.start, region.plan.end);
    }
    List<SeenInstruction> stretch = new ArrayList<>();
    for (int at = 0; at <= Variant.PROGRAM_WORDS; at++) {
      if (at == Variant.PROGRAM_WORDS || covered.get(at)) {
        for (Region region : compiler.compile(stretch, instrumentation)) {
          install(region);
        }
        stretch.clear();
      } else if (isCompilable(at)) {
        stretch.add(profile.noteWord(at, cpu.memory[at]));
      }
    }
  }

  /** Where the interpreter has been busy for want of code, of an operation or of an entry. */
  private BitSet missingAddresses() {
    BitSet missing = new BitSet();
    for (int at = 0; at < Variant.PROGRAM_WORDS; at++) {
      missing.set(at, profile.recentSteps(at) > wait / RARITY && isCompilable(at));
    }
    for (Region region : regions) {
      for (SeenInstruction compiled : region.plan.instructions) {
        int at = compiled.address();
        if (compiled.coversAllOf(requireNonNull(profile.at(at)))
            && (region.plan.isEntry(at) || !profile.needsEntry(at, region.plan.start))) {
          missing.clear(at);
        }
      }
    }
    return missing;
  }

  private boolean isCompilable(int at) {
    SeenInstruction instruction = profile.at(at);
    return instruction != null && !breakpoints[at] && compiler.accepts(instruction);
  }

  private void install(Region region) {
    regions.add(region);
    for (SeenInstruction instruction : region.plan.instructions) {
      int at = instruction.address();
      cpu.compiledBits[at] = instruction.compiledBits();
      byEntry[at] = region.plan.isEntry(at) ? region : null;
    }
  }

  private void drop(Region region) {
    if (counter != null) {
      region.reportCounts(counter);
    }
    regions.remove(region);
    Arrays.fill(cpu.compiledBits, region.plan.start, region.plan.end, 0);
    Arrays.fill(byEntry, region.plan.start, region.plan.end, null);
  }
}
