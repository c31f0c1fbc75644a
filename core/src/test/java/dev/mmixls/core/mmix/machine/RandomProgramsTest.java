package dev.mmixls.core.mmix.machine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mmixls.core.mmix.isa.Encoder;
import dev.mmixls.core.mmix.isa.Mmix;
import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.mmix.isa.Slot;
import dev.mmixls.core.mmix.isa.SpecialRegister;
import dev.mmixls.core.mmix.machine.state.Processor;
import dev.mmixls.core.mmix.mmo.ObjectFile;
import dev.mmixls.core.model.Place;
import dev.mmixls.core.model.Stop;
import dev.mmixls.core.model.Triggers;
import dev.mmixls.core.runner.EventLog;
import dev.mmixls.core.runner.Observer;
import dev.mmixls.core.runner.Runner;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.IntSupplier;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/**
 * Compiled code and observed runs must do exactly what the executor does, and nothing may throw.
 */
class RandomProgramsTest {
  private static final long[] VALUES = {
    0,
    1,
    -1,
    7,
    64,
    Long.MIN_VALUE,
    Long.MAX_VALUE,
    Mmix.DATA_SEGMENT,
    Mmix.DATA_SEGMENT + 9,
    0x100,
    0x120,
    0x3ff8000000000000L,
    0x4008000000000001L,
    0x0010000000000001L,
    0x7fe0000000000000L,
    0x7ff0000000000001L,
    0xff01,
    0x20001
  };

  static ObjectFile program(Random random) {
    Map<Long, Integer> tetras = new HashMap<>();
    for (long handler = 0; handler <= 0x80; handler += 16) {
      tetras.put(handler, Mnemonic.RESUME.opcode() << 24);
    }
    int length = 8 + random.nextInt(40);
    for (int i = 0; i < length; i++) {
      tetras.put(0x100 + 4L * i, word(random, i, length));
    }
    tetras.put(
        0x100 + 4L * length,
        (Mnemonic.JMP.opcode() << 24) + Encoder.relativeField(Slot.XYZ_TARGET, 0, 4L * length));
    List<Long> globals = new ArrayList<>();
    for (int i = 0; i < 15; i++) {
      globals.add(VALUES[random.nextInt(VALUES.length)]);
    }
    globals.add(0x100L);
    return new ObjectFile(0, tetras, Map.of(), List.of(), globals, List.of());
  }

  private static int word(Random random, int index, int length) {
    Mnemonic mnemonic = Mnemonic.ofOpcode(random.nextInt(256));
    int opcode = mnemonic.opcode() << 24;
    int x = (random.nextInt(20) == 0 ? 100 : random.nextInt(6)) << 16;
    IntSupplier register =
        () -> random.nextBoolean() ? random.nextInt(6) : 240 + random.nextInt(16);
    int variant =
        Mnemonic.ofOpcode((mnemonic.opcode() + 1) & 0xff) == mnemonic ? random.nextInt(2) << 24 : 0;
    return switch (mnemonic.form()) {
      case RELATIVE, RELATIVE_CALL ->
          opcode
              + x
              + Encoder.relativeField(Slot.YZ_TARGET, 4L * random.nextInt(length), 4L * index);
      case JUMP ->
          opcode + Encoder.relativeField(Slot.XYZ_TARGET, 4L * random.nextInt(length), 4L * index);
      case ROUNDED, CONVERT ->
          opcode + variant + x + (random.nextInt(5) << 8) + register.getAsInt();
      case GET -> opcode + x + random.nextInt(32);
      case PUT -> opcode + (random.nextInt(8) << 16) + register.getAsInt();
      case POP -> opcode + x;
      case MEMORY, MEMORY_BYTE, MEMORY_CALL ->
          mnemonic == Mnemonic.LDVTS
              ? (Mnemonic.PUT.opcode() << 24)
                  + (SpecialRegister.A.code() << 16)
                  + register.getAsInt()
              : opcode + (1 << 24) + x + (register.getAsInt() << 8) + random.nextInt(32);
      default -> opcode + variant + x + (register.getAsInt() << 8) + register.getAsInt();
    };
  }

  @Property(seed = "3", tries = 400)
  void compiledObservedAndInterpretedAgreeAfterAnyNumberOfSteps(@ForAll long seed) {
    Random random = new Random(seed);
    ObjectFile program = program(random);
    MmixMachine compiled = new Simulation(program, Path.of("none"), "", 0).machine;
    MmixMachine interpreted =
        new Simulation(program, Path.of("none"), "", Integer.MAX_VALUE).machine;
    MmixMachine observed = new Simulation(program, Path.of("none"), "", 0).machine;
    new Runner(observed, Long.MAX_VALUE).attach(() -> Set.of(Observer.Kind.values()));
    for (int round = 0; round < 6; round++) {
      int steps = 1 + random.nextInt(1000);
      Stop stop = interpreted.run(steps);
      assertThat(compiled.run(steps)).isEqualTo(stop);
      assertThat(observed.run(steps)).isEqualTo(stop);
      assertThat(state(compiled)).isEqualTo(state(interpreted)).isEqualTo(state(observed));
    }
  }

  /** A watch on a register sends every step to the executor; this one is never met. */
  private static final Triggers.Watch UNUSED_REGISTER =
      new Triggers.Watch(new Place.Register(200, 0), true, false);

  @Property(seed = "5", tries = 300)
  void theFastInterpreterReportsAndStopsAsTheExecutorDoes(@ForAll long seed) {
    Random random = new Random(seed);
    ObjectFile program = program(random);
    MmixMachine fast = new Simulation(program, Path.of("none"), "", 0).machine;
    MmixMachine slow = new Simulation(program, Path.of("none"), "", 0).machine;
    EventLog fastLog = new EventLog(Observer.Kind.values());
    EventLog slowLog = new EventLog(Observer.Kind.values());
    new Runner(fast, Long.MAX_VALUE).attach(fastLog);
    new Runner(slow, Long.MAX_VALUE).attach(slowLog);
    Set<Long> breakpoints = Set.of(0x100 + 4L * random.nextInt(80));
    Set<Triggers.Event> events = random.nextBoolean() ? Set.of() : Set.of(Triggers.Event.values());
    Triggers.Watch cell = new Triggers.Watch(new Place.Cell(Mmix.DATA_SEGMENT, 16), true, true);
    long depth = random.nextBoolean() ? Triggers.NO_DEPTH : 1;
    fast.setTriggers(new Triggers(breakpoints, List.of(cell), events, depth));
    slow.setTriggers(new Triggers(breakpoints, List.of(cell, UNUSED_REGISTER), events, depth));
    for (int round = 0; round < 20; round++) {
      int steps = 1 + random.nextInt(100);
      assertThat(fast.run(steps)).isEqualTo(slow.run(steps));
      assertThat(state(fast)).isEqualTo(state(slow));
    }
    assertThat(fastLog.events).isNotEmpty().isEqualTo(slowLog.events);
  }

  static List<Object> state(MmixMachine machine) {
    Processor cpu = machine.processor;
    return List.of(
        machine.statistics(),
        Arrays.toString(cpu.registers.values),
        SpecialRegister.BY_CODE.stream().map(cpu::get).toList(),
        LongStream.of(0, 0x100, Mmix.DATA_SEGMENT, Mmix.STACK_SEGMENT)
            .flatMap(base -> LongStream.range(0, 32).map(i -> cpu.memory.peek(base + 8 * i, 8)))
            .boxed()
            .toList());
  }

  @Property(seed = "4", tries = 200)
  void anyWordEitherRunsOrFaults(@ForAll long seed) {
    Random random = new Random(seed);
    for (int opcode = 0; opcode < 256; opcode += 1 + random.nextInt(16)) {
      int word = opcode << 24 | (random.nextInt() & (random.nextBoolean() ? 0xffffff : 0xff0fff));
      ObjectFile program =
          new ObjectFile(
              0,
              Map.of(0x100L, word),
              Map.of(),
              List.of(),
              List.of(random.nextLong(), 0x100L),
              List.of());
      MmixMachine machine = new Simulation(program, Path.of("none"), "", Integer.MAX_VALUE).machine;
      Stop stop = machine.trace(description -> assertThat(description).contains("#100"));
      assertThat(machine.time()).isEqualTo(stop.is(Stop.Reason.FAULT) ? 0 : 1);
    }
  }
}
