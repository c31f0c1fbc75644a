package dev.mmixls.core.mmix.machine.jit;

import static dev.mmixls.core.mmix.machine.jit.translate.JumpProfile.HOT;

import dev.mmixls.core.mmix.isa.Mmix;
import dev.mmixls.core.mmix.machine.jit.EntryTable.Entry;
import dev.mmixls.core.mmix.machine.jit.runtime.CompiledRegion;
import dev.mmixls.core.mmix.machine.jit.runtime.Exit;
import dev.mmixls.core.mmix.machine.jit.runtime.Runtimes;
import dev.mmixls.core.mmix.machine.jit.translate.CodeSurvey;
import dev.mmixls.core.mmix.machine.jit.translate.JumpProfile;
import dev.mmixls.core.mmix.machine.jit.translate.RewrittenCode;
import dev.mmixls.core.mmix.machine.state.Memory;
import dev.mmixls.core.mmix.machine.state.Processor;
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
  private static final int MANY_DECLINES = 2000;
  private static final int STRAY_FACTOR = 40;
  private static final int FIRST_PAUSE = 20_000;
  private static final int MAX_PAUSE_DOUBLINGS = 10;

  private final Processor cpu;
  private final RegionCompiler compiler;
  private final boolean isEager;
  private final OverflowPolicy overflows;
  private final JumpProfile profile = new JumpProfile();
  private final EntryTable entries = new EntryTable();
  private final RewrittenCode rewritten = new RewrittenCode();
  private final List<Region> regions = new ArrayList<>();

  /** The excluded instructions that regions have been planned around. */
  private final Set<Long> refused = new HashSet<>();

  /** What stood in each compiled tetrabyte that has been written since the last look. */
  private final Map<Long, Integer> overwritten = new HashMap<>();

  private LongPredicate excluded = address -> false;
  private @Nullable ExecutionCounter counter;
  private long pausedUntil;
  private int pauses;

  /** The time when the newest region was compiled. */
  long lastCompiled;

  /** The most instructions that any region has had. */
  int longestRegion;

  /** An eager cache compiles whatever is reached. */
  CodeCache(Processor cpu, Runtimes runtimes, boolean isEager) {
    this.cpu = cpu;
    this.compiler = new RegionCompiler(cpu, runtimes, profile, rewritten);
    this.isEager = isEager;
    this.overflows = new OverflowPolicy(cpu, isEager ? 0 : MANY_DECLINES);
  }

  /** The code for the next instruction, if any. A region that would have to spill is dropped. */
  @Nullable Entry find() {
    Entry entry = entries.find(cpu.next, cpu.registers);
    if (entry != null && entry.room() > cpu.registers.room()) {
      compiler.noteFullRing();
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
    Region region = compiler.compile(address, this, counter != null);
    if (region != null) {
      install(region);
    }
    Entry entry = find();
    // What cannot be compiled now is seldom worth another try.
    profile.setArrivals(address, entry == null ? -(HOT << 10) : 0);
    return entry;
  }

  private void install(Region region) {
    regions.add(region);
    longestRegion = Math.max(longestRegion, region.instructions());
    region.guardIn(cpu.memory);
    for (Entry entry : region.entries) {
      entries.put(entry);
    }
    lastCompiled = cpu.steps;
  }

  @Override
  public boolean hasRegions() {
    return !regions.isEmpty();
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
