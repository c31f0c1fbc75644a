package dev.mmixls.core.mix;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mmixls.core.mix.isa.Image;
import dev.mmixls.core.mix.isa.Mix;
import dev.mmixls.core.mix.isa.Opcode;
import dev.mmixls.core.mix.isa.Variant;
import dev.mmixls.core.mix.isa.Word;
import dev.mmixls.core.mix.mixal.Mixal;
import dev.mmixls.core.model.Machine;
import dev.mmixls.core.model.Stop;
import java.io.OutputStream;
import java.util.List;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class SimulatorTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      ignoreLeadingAndTrailingWhitespace = false,
      textBlock =
          """
          rA;-0; ENNA 1| INCA 1
          rA;0; ENTA 1| DECA 1
          rI1;-0; ENN1 0
          rX;-0; ENT1 0| ENTX -0,1
          comparison;0; ENTA 1| CMPA =0=| ENNA 0| CMPA =0=
          overflow;1; LDA =999999999=| ADD =999999999=
          overflow;1; LDA =999999999=| LDX =999999999=| NUM
          rX;0; ENTA 5| ENTX 7| DIV =3=
          rA;-6; ENNA 3| SLA -1
          rA;1; ENTX 1| SLB 30
          rX;536870912; ENTX 0| ENTA 1| SRC -1
          rA;-13; ENNA 5| OR =12=
          rA;9; ENTA 5| XOR =-12=
          rA;4; ENTA 5| AND =12=
          rA;-1073741822; ENNA 1| LNG
          rA;805306368; MSK 32
          rA;7; MSK -3
          rX;-4; ENNA 4| XCH
          rA;4; ENNA 4| SSP| CHS| SSN| CHS
          rA;17; ENTA 15| OCT| NUM
          rA;1; ENN3 3| J3E *+2| J3O *+2| HLT| ENTA 1
          rA;7; ENT1 3| ENT2 4| ENTA 0,1:2
          rA;15; ENT1 3| ENT2 4| ENTA P,7:2| HLT|P NOP 8,1
          rA;9; ENT1 1| ENTA P,1:7| HLT|P NOP 8| NOP 9
          1002;5; ENTA 5| STA 1000| ENT1 1001| MOVE 1000(2)
          rJ;102; JMP *+1| JSJ *+1
          rA;14; STZ 4001| DIV =1=| LDA 4001
          """)
  void instructions(String place, String value, String statements) {
    assertThat(Decks.read(Decks.after(Mixal.STRICT, statements, ""), place)).isEqualTo(value);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          LDA 0; 2; 2
          SLA 1; 2; 2
          MUL 0; 10; 10
          DIV 0; 12; 12
          MOVE 0(5); 11; 11
          ENTA 0,7; 2; 2
          CHAR; 1; 10
          AND 0; 1; 2
          """)
  void times(String statement, int inUtMix, int inKnuths) {
    assertThat(Decks.after(Mixal.STRICT, " " + statement, "").counters())
        .containsEntry("active time", String.valueOf(inUtMix + 2));
    assertThat(Decks.after(Mixal.FREE, " " + statement, "").counters())
        .containsEntry("active time", String.valueOf(inKnuths + 11));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      ignoreLeadingAndTrailingWhitespace = false,
      textBlock =
          """
          illegal address field; ENT1 4000| ENTA 100,1
          illegal address field;L ENTA L,7
          illegal address for jump; JMP -1
          illegal address for MOVE; ENT1 4021| MOVE 0(2)
          illegal index specification; LDA 0,7:7
          illegal index register load; LD1 =4096=
          illegal index register load; ENT1 4095| INC1 1
          illegal memory reference; ENN1 1| STA 0,1
          illegal memory reference; OUT 4000(18)
          illegal memory reference; JMP 3000
          illegal (same address) jump; JAZ *
          illegal (same address) jump; JRED *(18)
          illegal disk address; LDX =4096=| IN 0(8)
          illegal disk address; ENNX 1| IOC 0(10)
          illegal I/O operation; IN 0(18)
          illegal I/O operation; OUT 0(16)
          illegal I/O operation; OUT 0(0)| IN 0(0)
          illegal I/O after end of file; IN 0(16)| IN 0(16)
          illegal I/O after end of file; IN 0(1)| IN 0(1)
          nonexistent unit; OUT 0(19)
          illegal field specification; LDA 0(3:2)
          illegal special instruction; CON 11(4:4),5(5:5)
          illegal shift type; CON 8(4:4),6(5:5)
          illegal jump type; CON 10(4:4),39(5:5)
          illegal jump type; CON 8(4:4),41(5:5)
          illegal address transfer type; CON 4(4:4),48(5:5)
          """)
  void everyFatalError(String kind, String statements) {
    assertThat(Decks.output(Mixal.STRICT, statements, "")).startsWith("FAULT: " + kind + ": ");
  }

  @Test
  void theTraceWordPrintsRegistersUpToItsLimit() {
    assertThat(
            Decks.output(Mixal.STRICT, " TRLM 2| ENNA 8| STA 4000| CMPA 0| NOP", "")
                .replaceAll(" +", " ")
                .lines())
        .satisfiesExactly(
            line ->
                assertThat(line)
                    .isEqualTo(
                        "P = 0146 IN = +7640000530 OT = 0 CI = 0 A = -0000000010 X = +0000000000 J"
                            + " = +0000 I1 = +0000 I2 = +0000 I3 = +0000 I4 = +0000 I5 = +0000 I6 ="
                            + " +0000"),
            line -> assertThat(line).contains("P = 0147", "CI = -1"),
            line -> assertThat(line).contains("excessive trace output"));
  }

  /** Small operands, so that a program runs for a while. */
  private static int randomWord(Random random) {
    return random.nextInt(20) == 0
        ? random.nextInt() >>> 1
        : Opcode.instruction(
            Word.of(random.nextInt(70) - 2),
            random.nextInt(4) == 0 ? random.nextInt(8) : 0,
            random.nextBoolean() ? 5 : random.nextInt(6),
            random.nextInt(64));
  }

  private static List<Object> state(Machine machine) {
    return List.of(
        machine.nextAddress(),
        machine.inspector().depth(),
        machine.inspector().counters(),
        Stream.concat(Mix.STATE.stream(), IntStream.range(0, 200).mapToObj(String::valueOf))
            .map(name -> Decks.read(machine.inspector(), name))
            .toList());
  }

  @ParameterizedTest
  @EnumSource(Variant.class)
  void randomWordsNeverThrowAndRunAlikeAtOnceAndStepByStep(Variant variant) {
    Random random = new Random(1009);
    for (int round = 0; round < 400; round++) {
      NavigableMap<Integer, Integer> words = new TreeMap<>();
      IntStream.range(0, 64).forEach(address -> words.put(address, randomWord(random)));
      Image image = new Image(variant, words, 0, 5, false);
      Machine whole = Decks.start(image, "CARD\n", OutputStream.nullOutputStream());
      Machine stepped = Decks.start(image, "CARD\n", OutputStream.nullOutputStream());
      for (int start = 0; start < 64; start += 8) {
        whole.inspector().jump(start);
        stepped.inspector().jump(start);
        Stop last = Stop.DONE;
        for (int step = 0; step < 100 && last.is(Stop.Reason.DONE); step++) {
          last = step % 2 == 0 ? stepped.run(1) : stepped.trace(description -> {});
        }
        assertThat(whole.run(100)).isEqualTo(last);
        assertThat(state(whole)).isEqualTo(state(stepped));
      }
    }
  }
}
