package dev.mmixls.core.mmix.machine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mmixls.core.Programs;
import dev.mmixls.core.mmix.isa.Mmix;
import dev.mmixls.core.mmix.machine.state.Memory;
import dev.mmixls.core.mmix.machine.state.Processor;
import dev.mmixls.core.mmix.machine.state.Registers;
import dev.mmixls.core.mmix.mmo.ObjectFile;
import dev.mmixls.core.model.Host;
import dev.mmixls.core.model.Inspector;
import dev.mmixls.core.model.Machine;
import dev.mmixls.core.model.Place;
import dev.mmixls.core.model.Triggers;
import dev.mmixls.core.runner.ExecutionCounter;
import dev.mmixls.core.runner.Runner;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds compiled code to the executor on programs that loop, call, spill, trip and rewrite. */
class CompiledCodeTest {
  private static final int AT_ONCE = 0;
  private static final int NEVER = Integer.MAX_VALUE;

  /** A watch on a register sends every step that is not compiled to the executor. */
  private static final Triggers.Watch UNUSED_REGISTER =
      new Triggers.Watch(new Place.Register(255, 0), true, false);

  private static MmixMachine machine(ObjectFile program, long memory, int warmUp) {
    Host host = new Simulation(program, Path.of("none"), "", NEVER).host;
    return new MmixMachine(program, List.of("test"), memory, host, warmUp);
  }

  private static void assertAgree(Random random, MmixMachine compiled, MmixMachine defined) {
    for (int round = 0; round < 8; round++) {
      int steps = 1 + random.nextInt(3000);
      assertThat(compiled.run(steps)).isEqualTo(defined.run(steps));
      assertThat(state(compiled)).isEqualTo(state(defined));
    }
  }

  @Property(seed = "11", tries = 150)
  void afterAnyNumberOfStepsAndAtTheMemoryLimit(@ForAll long seed) {
    Random random = new Random(seed);
    ObjectFile program = new RandomRoutines(random).program();
    long memory = random.nextInt(4) == 0 ? 6 * Memory.PAGE_BYTES : 1 << 24;
    int warmUp = random.nextInt(4) == 0 ? 1 : AT_ONCE;
    assertAgree(random, machine(program, memory, warmUp), machine(program, memory, NEVER));
  }

  @Property(seed = "12", tries = 80)
  void atBreakpointsWatchesEventsAndReturns(@ForAll long seed) {
    Random random = new Random(seed);
    RandomRoutines routines = new RandomRoutines(random);
    ObjectFile program = routines.program();
    MmixMachine compiled = machine(program, 1 << 24, AT_ONCE);
    MmixMachine defined = machine(program, 1 << 24, NEVER);
    List<Inspector> inspectors = List.of(compiled.inspector(), defined.inspector());
    for (int change = 0; change < 3; change++) {
      long watched = random.nextBoolean() ? Mmix.DATA_SEGMENT + 4000 : Mmix.STACK_SEGMENT;
      Triggers.Watch cell =
          new Triggers.Watch(
              new Place.Cell(watched + random.nextInt(256), 8), true, random.nextBoolean());
      Set<Long> breakpoints =
          Set.of(RandomRoutines.START + 4L * random.nextInt(3 * routines.length()));
      Set<Triggers.Event> events =
          random.nextInt(4) == 0 ? Set.of(Triggers.Event.values()) : Set.of();
      long depth = random.nextBoolean() ? Triggers.NO_DEPTH : random.nextInt(5);
      compiled.setTriggers(new Triggers(breakpoints, List.of(cell), events, depth));
      defined.setTriggers(new Triggers(breakpoints, List.of(cell, UNUSED_REGISTER), events, depth));
      assertAgree(random, compiled, defined);
      assertThat(frames(inspectors.get(0))).isEqualTo(frames(inspectors.get(1)));
    }
  }

  @Property(seed = "13", tries = 40)
  void afterGoingBackToACheckpoint(@ForAll long seed) {
    Random random = new Random(seed);
    ObjectFile program = new RandomRoutines(random).program();
    MmixMachine compiled = machine(program, 1 << 24, AT_ONCE);
    MmixMachine defined = machine(program, 1 << 24, NEVER);
    int steps = random.nextInt(1000);
    compiled.run(steps);
    defined.run(steps);
    Machine.Checkpoint checkpoint = compiled.checkpoint();
    compiled.run(5000);
    checkpoint.restore();
    assertAgree(random, compiled, defined);
  }

  @Property(seed = "14", tries = 50)
  void inItsCountOfEachInstruction(@ForAll long seed) {
    Random random = new Random(seed);
    ObjectFile program = new RandomRoutines(random).program();
    MmixMachine compiled = machine(program, 1 << 24, AT_ONCE);
    MmixMachine defined = machine(program, 1 << 24, NEVER);
    Map<Long, Long> byBlock = countsOf(compiled);
    Map<Long, Long> byStep = countsOf(defined);
    assertAgree(random, compiled, defined);
    byBlock.values().removeIf(count -> count == 0);
    assertThat(byBlock).isNotEmpty().isEqualTo(byStep);
  }

  @Test
  void whenOneInlinedCallWouldBeTooLargeAMethod() {
    String leaf = "1H BZ $0,1F\n SET $240,1\n POP 0,0\n".repeat(15) + "1H POP 0,0\n";
    ObjectFile program = Programs.object(" LOC #100\nMain PUSHJ $0,1F\n JMP Main\n" + leaf);

    assertAgree(
        new Random(0), machine(program, 1 << 24, AT_ONCE), machine(program, 1 << 24, NEVER));
  }

  @ParameterizedTest
  @ValueSource(strings = {"PUSHJ $0,Leaf", "PUSHJ $255,Leaf", "GETA $1,Leaf\n PUSHGO $0,$1,0"})
  void inItsFramesAfterACallHasLostTheReturnAddress(String call) {
    ObjectFile program =
        Programs.object(
            """
             LOC #100
            Main PUSHJ $0,Outer
             TRAP 0,Halt,0
            Outer PUSHJ $0,Careless
             TRAP 0,Halt,0
            Careless %s
             SWYM
             POP 0,0
            Leaf POP 0,0
            """
                .formatted(call));
    MmixMachine compiled = machine(program, 1 << 24, AT_ONCE);
    MmixMachine defined = machine(program, 1 << 24, NEVER);
    List<Inspector> inspectors = List.of(compiled.inspector(), defined.inspector());
    Triggers firstReturn = new Triggers(Set.of(), List.of(), Set.of(), 2);
    compiled.setTriggers(firstReturn);
    defined.setTriggers(firstReturn);

    assertThat(compiled.run(1000)).isEqualTo(defined.run(1000));
    assertThat(frames(inspectors.get(0))).hasSize(2).isEqualTo(frames(inspectors.get(1)));
  }

  private static Map<Long, Long> countsOf(MmixMachine machine) {
    Map<Long, Long> counts = new TreeMap<>();
    ExecutionCounter counter = (address, times) -> counts.merge(address, times, Long::sum);
    new Runner(machine, Long.MAX_VALUE).attach(counter);
    return counts;
  }

  private static List<Object> frames(Inspector inspector) {
    return IntStream.range(0, inspector.frameCount()).<Object>mapToObj(inspector::frame).toList();
  }

  /** The ring's dead places count too, since SAVE shows part of one. */
  private static List<Object> state(MmixMachine machine) {
    Processor cpu = machine.processor;
    long[] ring = cpu.registers.ring.clone();
    for (int local = 0; local < cpu.registers.locals; local++) {
      ring[(int) (cpu.registers.offset / 8 + local) & Registers.RING_MASK] = 0;
    }
    long stack = 0;
    for (long page = Mmix.STACK_SEGMENT; cpu.memory.hasPageOf(page); page += Memory.PAGE_BYTES) {
      stack = 31 * stack + Arrays.hashCode(cpu.memory.pageToPeek(page));
    }
    return List.of(
        RandomProgramsTest.state(machine),
        cpu.depth,
        Arrays.toString(ring),
        stack,
        LongStream.of(0, Mmix.DATA_SEGMENT, Mmix.DATA_SEGMENT + Memory.PAGE_BYTES)
            .mapToObj(page -> Arrays.hashCode(cpu.memory.pageToPeek(page)))
            .toList());
  }
}
