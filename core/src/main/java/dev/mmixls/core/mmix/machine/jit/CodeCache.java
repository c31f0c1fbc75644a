package dev.mmixls.core.mmix.machine.jit;

import dev.mmixls.core.mmix.isa.Mmix;
import dev.mmixls.core.mmix.machine.jit.EntryTable.Entry;
import dev.mmixls.core.mmix.machine.jit.emit.RegionClass;
import dev.mmixls.core.mmix.machine.jit.emit.RegionOptions;
import dev.mmixls.core.mmix.machine.jit.runtime.CompiledRegion;
import dev.mmixls.core.mmix.machine.jit.runtime.Exit;
import dev.mmixls.core.mmix.machine.jit.runtime.Runtimes;
import dev.mmixls.core.mmix.machine.jit.runtime.Tally;
import dev.mmixls.core.mmix.machine.jit.translate.Block;
import dev.mmixls.core.mmix.machine.jit.translate.BlockGraph;
import dev.mmixls.core.mmix.machine.jit.translate.CodeSurvey;
import dev.mmixls.core.mmix.machine.jit.translate.JumpProfile;
import dev.mmixls.core.mmix.machine.jit.translate.RegionPlan;
import dev.mmixls.core.mmix.machine.jit.translate.RewrittenCode;
import dev.mmixls.core.mmix.machine.state.Memory;
import dev.mmixls.core.mmix.machine.state.Processor;
import dev.mmixls.core.mmix.machine.state.Registers;
import dev.mmixls.core.runner.ExecutionCounter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/** Finds the code that runs often, has it compiled, and drops that when the code changes. */
final class CodeCache implements CodeSurvey {
  private static final int HOT = 50;

  /** With more instructions than this, HotSpot's time counts for more than the code's speed. */
  private static final int LARGE_PROGRAM = 1200;

  private static final int MANY_DECLINES = 2000;
  private static final int STRAY_FACTOR = 40;
  private static final int FIRST_PAUSE = 20_000;
  private static final int MAX_PAUSE_DOUBLINGS = 10;

  private final Processor cpu;
  private final Runtimes runtimes;
  private final boolean isEager;
  private final OverflowPolicy overflows;
  private final JumpProfile profile = new JumpProfile();
  private final EntryTable entries = new EntryTable();
  private final RewrittenCode rewritten = new RewrittenCode();
  private final List<Region> regions = new ArrayList<>();
  private final Set<Long> refused = new HashSet<>();

  /** What stood in each compiled tetrabyte that has been written since the last look. */
  private final Map<Long, Integer> overwritten = new HashMap<>();

  private LongPredicate excluded = address -> false;
  private @Nullable ExecutionCounter counter;
  private long pausedUntil;
  private int pauses;
  private long compiledInstructions;

  /** Whether the register stack has outgrown the ring, so that new code must be able to spill. */
  private boolean spills;

  /** The time when the newest region was compiled. */
  long lastCompiled;

  /** The most instructions that any region has had. */
  int longestRegion;

  /** An eager cache compiles whatever is reached. */
  CodeCache(Processor cpu, Runtimes runtimes, boolean isEager) {
    this.cpu = cpu;
    this.runtimes = runtimes;
    this.isEager = isEager;
    this.overflows = new OverflowPolicy(cpu, isEager ? 0 : MANY_DECLINES);
  }

  /** The code that can be entered at the next instruction, if there is some. */
  @Nullable Entry find() {
    Entry entry = entries.find(cpu.next, cpu.registers);
    if (entry != null && entry.room() > cpu.registers.room()) {
      spills = true;
      drop(Set.of(entry.region()));
      return null;
    }
    return entry;
  }

  /** As {@link EntryTable#regionFoundAt}. */
  CompiledRegion regionFoundAt(long address) {
    return entries.regionFoundAt(address);
  }

  /** Notes that the last step was a jump. */
  void noteJump() {
    profile.noteJump(cpu.lastJump, wordAt(cpu.lastJump), cpu.next);
  }

  /** Counts an arrival at the next instruction, which has no entry, and compiles it once hot. */
  @Nullable Entry arrive(boolean isFromRegion) {
    long address = cpu.next;
    if ((address & 3) != 0 || !Mmix.isInTextSegment(address)) {
      return null;
    }
    int arrivals = profile.arrive(address, cpu.registers.locals);
    if (!isEager && (arrivals < HOT || cpu.steps < pausedUntil)) {
      return null;
    }
    // The interpreter strays through compiled code at each pause, which is no reason for a copy.
    boolean isStray = !isFromRegion && cpu.memory.isGuarded(address, 4, Memory.COMPILED);
    if (!isEager && isStray && arrivals < STRAY_FACTOR * HOT) {
      return null;
    }
    compile(address);
    Entry entry = find();
    // What cannot be compiled now is seldom worth another try.
    profile.setArrivals(address, entry == null ? -(HOT << 10) : 0);
    return entry;
  }

  private void compile(long start) {
    Registers registers = cpu.registers;
    boolean isFrugal = compiledInstructions > LARGE_PROGRAM;
    for (int size = isFrugal ? Tally.REACH / 2 : Tally.REACH; ; size = size * 2 / 3) {
      RegionPlan plan = new RegionPlan(start, size, isFrugal, this, profile);
      if (!isFrugal && !plan.cutOff.isEmpty() && !regions.isEmpty()) {
        // There is no room for all, so the room is better spent on what is new.
        plan = new RegionPlan(start, size, true, this, profile);
      }
      if (!plan.has(start)) {
        return;
      }
      BlockGraph graph = new BlockGraph(plan, profile, rewritten, registers.locals);
      int room = graph.mostLocals();
      spills |= registers.spilled != Mmix.STACK_SEGMENT || room > registers.room();
      RegionOptions options = new RegionOptions(counter != null, spills, spills ? 0 : room);
      RegionClass compiled = new RegionClass(graph, start, options);
      if (!compiled.isTooLarge() || size == 1) {
        install(graph, compiled, options.room());
        for (long rest : plan.cutOff) {
          profile.setArrivals(rest, HOT);
        }
        return;
      }
    }
  }

  private void install(BlockGraph graph, RegionClass compiled, int room) {
    long[] blockCounts = new long[graph.blocks().size()];
    CompiledRegion code = compiled.load(cpu, runtimes, rewritten, blockCounts);
    Region region = new Region(code, graph.blocks(), blockCounts);
    regions.add(region);
    compiledInstructions += region.instructions();
    longestRegion = Math.max(longestRegion, region.instructions());
    region.guardIn(cpu.memory);
    int number = 0;
    for (Block block : graph.entries()) {
      for (long address : block.entryAddresses()) {
        entries.put(
            new Entry(address, code, number, block.locals, cpu.registers.firstGlobal, room));
      }
      number++;
    }
    lastCompiled = cpu.steps;
  }

  @Override
  public int wordAt(long address) {
    return (int) cpu.memory.peek(address, 4);
  }

  @Override
  public boolean hasEntryAt(long address) {
    return entries.hasAny(address);
  }

  @Override
  public int firstGlobal() {
    return cpu.registers.firstGlobal;
  }

  @Override
  public boolean ignoresOverflow() {
    return overflows.isIgnored();
  }

  @Override
  public boolean allows(long address) {
    if (excluded.test(address)) {
      refused.add(address);
      return false;
    }
    return !rewritten.staysInterpreted(address);
  }

  void beforeWrite(long address, int size) {
    for (long tetra = address & -4; tetra < address + size; tetra += 4) {
      if (cpu.memory.isGuarded(tetra, 4, Memory.COMPILED)) {
        overwritten.putIfAbsent(tetra, wordAt(tetra));
      }
    }
  }

  /** Drops the regions that the interpreter's steps since the last time have made wrong. */
  void catchUp() {
    if (overflows.review()) {
      dropAll();
    }
    if (overwritten.isEmpty()) {
      return;
    }
    Set<Long> changed = new HashSet<>();
    for (Map.Entry<Long, Integer> write : overwritten.entrySet()) {
      long address = write.getKey();
      if (!rewritten.absorb(address, write.getValue(), wordAt(address))) {
        changed.add(address);
        cpu.memory.unguard(address, Memory.COMPILED);
      }
    }
    overwritten.clear();
    if (!changed.isEmpty()) {
      drop(changed::contains);
      // A program that keeps doing this must not spend its time in the compiler.
      pausedUntil = cpu.steps + ((long) FIRST_PAUSE << Math.min(pauses++, MAX_PAUSE_DOUBLINGS));
    }
  }

  void exclude(LongPredicate addresses) {
    excluded = addresses;
    if (refused.stream().allMatch(addresses::test)) {
      drop(addresses);
    } else {
      dropAll();
    }
  }

  void dropAll() {
    drop(address -> true);
    refused.clear();
    overwritten.clear();
    cpu.memory.unguardAll(Memory.COMPILED);
  }

  private void drop(LongPredicate withInstruction) {
    Set<CompiledRegion> dropped = new HashSet<>();
    for (Region region : regions) {
      if (region.hasInstruction(withInstruction)) {
        dropped.add(region.code);
      }
    }
    drop(dropped);
  }

  private void drop(Set<CompiledRegion> dropped) {
    reportCounts();
    if (!dropped.isEmpty()) {
      regions.removeIf(region -> dropped.contains(region.code));
      entries.removeAll(dropped);
    }
  }

  void countFor(@Nullable ExecutionCounter wanted) {
    if ((wanted == null) != (counter == null)) {
      dropAll();
    }
    counter = wanted;
  }

  void reportCounts() {
    for (int i = 0; counter != null && i < regions.size(); i++) {
      regions.get(i).reportCounts(counter);
    }
  }

  /** Also takes back the count of the instructions that the exit has skipped. */
  void noteDecline(Exit exit) {
    overflows.noteDecline();
    for (int i = 0; counter != null && i < exit.unfinished(); i++) {
      counter.add(exit.address() + 4L * i, -1);
    }
  }
}
