package dev.mmixls.core.mmix.machine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.mmixls.core.Programs;
import dev.mmixls.core.mmix.machine.jit.Jit;
import dev.mmixls.core.model.Stop;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class SimulatorTest {
  @TempDir Path folder;

  static List<Path> programs() throws IOException {
    return Programs.in(Programs.CONFORMANCE.resolve("mmixal/run"), ".mms");
  }

  static List<Path> workloads() throws IOException {
    return Programs.in(Path.of("../bench/programs"), ".mms");
  }

  private void assertRecorded(Path file, int warmUpSteps) throws IOException {
    assertThat(
            new Simulation(Programs.object(Files.readString(file)), folder, "", warmUpSteps)
                .transcript())
        .isEqualTo(Files.readString(Programs.sibling(file, ".out")));
  }

  @ParameterizedTest
  @MethodSource("programs")
  void interpretedItMatchesMmix(Path file) throws IOException {
    assertRecorded(file, Integer.MAX_VALUE);
  }

  @ParameterizedTest
  @MethodSource("programs")
  void compiledItMatchesMmix(Path file) throws IOException {
    assertRecorded(file, 0);
  }

  @ParameterizedTest
  @MethodSource("workloads")
  void theBenchmarksMatchMmix(Path file) throws IOException {
    assertRecorded(file, Jit.FIRST_WARM_UP);
  }

  private Simulation simulate(String lines, String input) {
    return new Simulation(
        Programs.object(" LOC #100\nMain " + lines.replace('↵', '\n')), folder, input, 0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          PUSHJ $255,Leaf
          SAVE $255,0↵ UNSAVE $255
          """)
  void aFrameThatFillsTheRingKeepsItsFirstRegister(String push) {
    String source =
        """
         LOC #100
        Main SET $0,42
         SET $254,1
         %s
         SET $255,$0
         TRAP 0,Halt,0
        Leaf POP 0,0
        """
            .formatted(push.replace('↵', '\n'));

    for (int warmUp : new int[] {0, Integer.MAX_VALUE}) {
      assertThat(new Simulation(Programs.object(source), folder, "", warmUp).transcript())
          .endsWith("exit 42\n");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          TRAP 0,11,0 | unknown trap
          TRAP 1,0,0 | unknown trap
          TRAP 0,Halt,1 | unknown trap
          PUT rK,0 | privileged instruction: only the operating system may change rK
          PUT rO,0 | illegal instruction: rO cannot be changed
          PUT rG,3 | rG must be from 32 to 255
          GET $1,40 | no special register 40
          FIX $1,5,$2 | rounding mode
          SAVE $1,0 | global register
          SYNC 4 | privileged
          LDVTS $1,$2,0 | privileged
          RESUME 1 | RESUME 0
          """)
  void aFaultIsNamedAndLeavesTheInstructionUndone(String instruction, String words) {
    MmixMachine machine = simulate(instruction, "").machine;
    Stop stop = machine.run(10);
    assertThat(stop.reason()).isEqualTo(Stop.Reason.FAULT);
    assertThat(stop.message()).contains(words);
    assertThat(machine.nextAddress()).isEqualTo(0x100);
    assertThat(machine.time()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          NEG $1,8↵ LDO $1,$1,0 | is negative
          SETH $1,#2000↵ GO $1,$1,0 | outside the text segment
          PUSHJ $5,Main | recursion
          INCML $1,1↵ STO $1,$1,0↵ JMP Main | 16 MiB
          """)
  void laterFaults(String lines, String words) {
    assertThat(simulate(lines, "").machine.run(Long.MAX_VALUE).message()).contains(words);
  }

  @Test
  void aRoutineAtF0RunsFirstWithMainIn255() {
    assertThat(simulate("TRAP↵ LOC #f0↵ SRU $255,$255,4↵ TRAP", "").transcript())
        .endsWith("#00000000000000f4)\nexit 16\n");
  }

  @Test
  void readingStandardInputEndsAtItsEnd() {
    String echo =
        "GETA $255,2F↵ TRAP 0,Fgets,StdIn↵ BN $255,1F↵ SETL $255,#800↵ TRAP 0,Fputs,StdOut↵ JMP"
            + " Main↵1H TRAP↵2H OCTA #800,4";
    assertThat(simulate(echo, "abcde\nf").transcript())
        .startsWith("abcde\nf  ")
        .endsWith("exit 255\n");
  }

  @Test
  void aHandlerCanHaveTheTripPrinted() {
    Simulation run =
        simulate(
            "SETL $1,V_BIT<<8↵ PUT rA,$1↵ SETH $1,#8000↵ NEG $1,$1↵ TRAP↵ LOC V_Handler↵ TRAP"
                + " 0,Halt,1↵ RESUME",
            "");
    run.transcript();
    assertThat(run.err.toString(UTF_8))
        .isEqualTo("Warning: integer overflow at location 000000000000010c\n");
  }

  @Test
  void anInstructionThatIsRewrittenWhileHotTakesEffect() {
    String program =
        "SET $1,1000↵1H INCL $2,1↵ SUB $1,$1,1↵ BP $1,1B↵ BNZ $3,2F↵ SET $3,2↵ GETA $4,1B↵ STB"
            + " $3,$4,3↵ JMP Main↵2H DIV $255,$2,100↵ TRAP";
    assertThat(simulate(program, "").transcript()).endsWith("exit 30\n");
  }
}
