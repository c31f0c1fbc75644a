package dev.mmixls.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunCommandTest {
  private static final String LOOP =
      " LOC #100\nMain SET $1,3\n1H SUB $1,$1,1\n PBP $1,1B\n SET $255,#107\n TRAP 0,Halt,0\n";

  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("a.mms"), text);
  }

  @Test
  void theExamplesWork() throws IOException {
    assertThat(Run.of("run", "../examples/hello.mms", "-s"))
        .isEqualTo(new Run(0, "Hello, -s!\n", ""));
    assertThat(Run.of("run", "../examples/factorial.mms").out())
        .startsWith("1\n2\n6\n")
        .endsWith("\n2432902008176640000\n");
    assertThat(Run.with("abc\nde", Map.of(), "run", "../examples/reverse.mms").out())
        .isEqualTo("cba\ned");
    assertThat(Run.of("run", "-f", file("xy\n"), "../examples/reverse.mms").out())
        .isEqualTo("yx\n");
  }

  @Test
  void aSourceAndItsObjectFileRunAlikeWithoutWarnings() throws IOException {
    Path source = file(LOOP + " BYTE 256");
    Run expected =
        new Run(
            7,
            "  9 instructions, 0 mems, 15 oops; 2 good guesses, 1 bad\n"
                + "  (halted at location #0000000000000110)\n",
            "");
    Run.of("asm", source);
    assertThat(List.of(source, folder.resolve("a.mmo"), folder.resolve("a")))
        .allSatisfy(program -> assertThat(Run.of("run", "-s", program)).isEqualTo(expected));
  }

  @Test
  void tracesEachInstructionItsFirstTimes() throws IOException {
    List<String> lines =
        Run.of("run", "-t", "2", file(LOOP))
            .out()
            .lines()
            .map(line -> line.replaceAll(" +", " "))
            .toList();
    assertThat(lines)
        .hasSize(7)
        .contains(
            "a.mms:3 2. #104: 25010101 SUB $1,$1,1 $1 = 2 => $1 = 1",
            "a.mms:4 1. #108: 5501ffff PBP $1,#104 $1 = 2 => go to #104");
  }

  @Test
  void theProfileIsTheSourceWithCounts() throws IOException {
    Run.of("asm", file(LOOP));
    assertThat(Run.of("run", "-P", folder.resolve("a.mmo")).out().replaceAll(" +", " "))
        .contains("\n 1 LOC #100\n 1 2 Main SET $1,3\n 3 3 1H SUB $1,$1,1\n");
  }

  @Test
  void aFaultNamesTheSourceLine() throws IOException {
    Run run = Run.of("run", file("Main SWYM\n# 40 \"origin.w\"\n PUT rK,0"));
    assertThat(run)
        .isEqualTo(
            new Run(
                3,
                "",
                "mmixls: stopped at origin.w:40 (location #4): privileged instruction: only the"
                    + " operating system may change rK.\n"));
  }

  @Test
  void aWildJumpIsBlamedOnItsLine() throws IOException {
    assertThat(Run.of("run", file("Main SETH $2,#2000\n GO $3,$2,0")).err())
        .contains("a.mms:2", "outside the text segment");
  }

  @Test
  void limitsStopRunawayPrograms() throws IOException {
    Run endless = Run.of("run", "-s", "--max-instructions", "1000000", file("Main JMP Main"));
    assertThat(endless.err()).contains("a.mms:1", "limit of 1000000 instructions");
    assertThat(endless.out()).startsWith("  1000000 instructions");
    assertThat(Run.of("run", "--max-memory", "1M", file("Main PUSHJ $0,Main")).err())
        .contains("1 MiB", "recursion");
    assertThat(Run.of("run", "--max-instructions", "9", file(LOOP)).status()).isEqualTo(7);
    assertThat(Run.of("run", "--max-memory", "lots", file(LOOP)).err()).contains("is not a size");
  }

  @Test
  void aConfinedProgramIsToldAbout() throws IOException {
    Run run =
        Run.of(
            "run",
            "--confine",
            folder,
            file(
                "Name BYTE \"../x\",0\n"
                    + "Args OCTA Name,TextWrite\n"
                    + "Main GETA $255,Args\n"
                    + " TRAP 0,Fopen,3\n"
                    + " TRAP"));
    assertThat(run.status()).isEqualTo(255);
    assertThat(run.err()).contains("Fopen of ../x fails");
  }

  @Test
  void dumpsAnObjectFileAndRefusesACutOne() throws IOException {
    Run.of("asm", file(LOOP));
    Path object = folder.resolve("a.mmo");
    assertThat(Run.of("dump", object).out().replaceAll(" +", " "))
        .contains(
            "Main = #0000000000000100 (1)",
            "0000000000000100: e3010003 .... Main SETL $1,3 ",
            "a.mms:2");
    Files.write(object, Arrays.copyOf(Files.readAllBytes(object), 10));
    assertThat(Run.of("run", object).err()).contains("at byte offset 10");
  }
}
