package dev.mmixls.core.mix.machine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.mmixls.core.Programs;
import dev.mmixls.core.mix.isa.Image;
import dev.mmixls.core.mix.isa.Mix;
import dev.mmixls.core.mix.isa.MixAnalysis;
import dev.mmixls.core.mix.isa.Variant;
import dev.mmixls.core.mix.isa.Word;
import dev.mmixls.core.mix.mixal.Mixal;
import dev.mmixls.core.model.Inspector;
import dev.mmixls.core.model.Machine;
import dev.mmixls.core.model.Place;
import dev.mmixls.core.model.Stop;
import dev.mmixls.core.model.Triggers;
import dev.mmixls.core.runner.ExecutionCounter;
import dev.mmixls.core.runner.Observers;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Holds compiled code to the interpreter. */
class CompiledCodeTest {
  private static final int ROUNDS = 40;

  /** A machine, with all that can be seen of it. */
  private static final class Subject implements ExecutionCounter {
    final ByteArrayOutputStream output = new ByteArrayOutputStream();
    final long[] counts = new long[Variant.WORDS];
    final MixMachine machine;

    Subject(Image image, long warmUp) {
      String cards = "A CARD 12345\n".repeat(200);
      machine =
          new MixMachine(image, List.of(), Map.of(), 1 << 20, Programs.host(cards, output), warmUp);
    }

    @Override
    public void add(long address, long times) {
      counts[(int) address] += times;
    }

    Observers observers() {
      return requireNonNull(machine.extension(Observers.class));
    }

    /** Without the inspector, which would turn the tracking of calls on. */
    List<Object> outline() {
      return List.of(machine.statistics(), output.size(), Arrays.hashCode(counts));
    }

    List<Object> state() {
      Inspector inspector = machine.inspector();
      return List.of(
          outline(),
          output.toString(UTF_8),
          inspector.depth(),
          IntStream.range(0, Math.min(inspector.frameCount(), 20))
              .mapToObj(inspector::frame)
              .toList(),
          Mix.STATE.stream().map(name -> inspector.read(new Place.Special(name))).toList(),
          IntStream.range(0, Variant.WORDS)
              .mapToObj(address -> inspector.read(new Place.Cell(address, 1)))
              .toList());
    }
  }

  /** The same program twice: one machine soon compiles it, and the other never does. */
  private record Pair(Subject compiled, Subject interpreted) {
    Pair(Image image) {
      this(new Subject(image, 150), new Subject(image, Long.MAX_VALUE));
    }

    void each(Consumer<Subject> action) {
      action.accept(compiled);
      action.accept(interpreted);
    }

    Stop run(long steps) {
      Stop stop = interpreted.machine.run(steps);
      assertThat(compiled.machine.run(steps)).isEqualTo(stop);
      assertThat(compiled.outline()).isEqualTo(interpreted.outline());
      return stop;
    }

    void assertAlike() {
      assertThat(compiled.state()).isEqualTo(interpreted.state());
    }
  }

  @ParameterizedTest
  @EnumSource(Variant.class)
  void randomProgramsRunAsInTheInterpreter(Variant variant) {
    long compiledSteps = 0;
    long steps = 0;
    for (int seed = 0; seed < ROUNDS; seed++) {
      Random random = new Random(1009L * seed + variant.name().length());
      int length = seed % 5 == 0 ? 250 : 10 + random.nextInt(50);
      RandomPrograms programs = new RandomPrograms(random, length);
      Pair pair = new Pair(programs.image(variant));
      if (random.nextBoolean()) {
        pair.each(subject -> subject.observers().attach(subject));
      }
      for (int slice = 0; slice < 60; slice++) {
        Stop stop = pair.run(1 + random.nextInt(3000));
        if (stop.is(Stop.Reason.FAULT)) {
          mend(pair, programs, random.nextInt(length));
        } else if (random.nextInt(6) == 0) {
          interfere(pair, programs, random, random.nextInt(length));
        }
      }
      pair.assertAlike();
      compiledSteps += pair.compiled().machine.compiledSteps();
      steps += pair.compiled().machine.time();
    }
    assertThat(compiledSteps).isGreaterThan(steps / 3);
  }

  /** Replaces the instruction that has faulted, and goes on elsewhere. */
  private static void mend(Pair pair, RandomPrograms programs, int restart) {
    int at = (int) Math.min(pair.compiled().machine.nextAddress(), RandomPrograms.DATA);
    rewrite(pair, at, programs.instruction(at));
    pair.each(subject -> subject.machine.inspector().jump(restart));
  }

  private static void rewrite(Pair pair, int at, int word) {
    pair.each(each -> each.machine.inspector().write(new Place.Cell(at, 1), Word.value(word)));
  }

  /** Does something that a debugger does. */
  private static void interfere(Pair pair, RandomPrograms programs, Random random, int at) {
    Place datum = new Place.Cell(RandomPrograms.DATA + at % RandomPrograms.DATA_WORDS, 1);
    switch (random.nextInt(8)) {
      case 0 -> trigger(pair, Set.of((long) at), List.of());
      case 1 -> {
        trigger(pair, Set.of(), List.of(new Triggers.Watch(datum, true, true)));
        pair.run(500);
        trigger(pair, Set.of(), List.of());
      }
      case 2 -> rewrite(pair, at, programs.instruction(at));
      case 3 -> {
        Machine.Checkpoint compiled = pair.compiled().machine.checkpoint();
        Machine.Checkpoint interpreted = pair.interpreted().machine.checkpoint();
        pair.run(5000);
        compiled.restore();
        interpreted.restore();
      }
      case 4 -> pair.assertAlike();
      case 5 -> pair.each(subject -> subject.machine.inspector().jump(at));
      default -> trigger(pair, Set.of(), List.of());
    }
  }

  private static void trigger(Pair pair, Set<Long> breakpoints, List<Triggers.Watch> watches) {
    Triggers triggers = new Triggers(breakpoints, watches, Set.of(), Triggers.NO_DEPTH);
    pair.each(subject -> subject.machine.setTriggers(triggers));
  }

  private static Image rewritingProgram() {
    String text =
        """
         ORIG 100
        SUB STJ 9F
         ST1 1F(0:2)
         STX 1F(5:5)
        1H LDA 0
        9H JMP *
        S ENT2 100
        2H ENT1 1000
        3H ENTX 1
         JMP SUB
         ENTX 3
         JMP SUB
         INCA 5,1
         STA 1000,1
         DEC1 1
         J1P 3B
         DEC2 1
         J2P 2B
         HLT
         END S
        """;
    return ((MixAnalysis) Programs.whole(Mixal.FREE, text)).image();
  }

  @Test
  void codeThatRewritesExitsAddressesAndOperationsStaysCompiled() {
    Pair pair = new Pair(rewritingProgram());
    pair.run(1_000_000);
    pair.assertAlike();
    assertThat(pair.compiled().machine.compiledSteps()).isGreaterThan(990_000);
  }

  @Test
  void aShortRunCompilesNothing() {
    MixMachine machine =
        new MixMachine(
            rewritingProgram(),
            List.of(),
            Map.of(),
            1 << 20,
            Programs.host("", new ByteArrayOutputStream()));
    machine.run(500_000);
    assertThat(machine.compiledSteps()).isZero();
    machine.run(500_000);
    assertThat(machine.compiledSteps()).isPositive();
  }
}
