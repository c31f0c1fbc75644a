package dev.mmixls.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MixCommandsTest {
  @TempDir Path folder;

  private Path deck(String statements) throws IOException {
    return Files.writeString(
        folder.resolve("a.MIX"),
        (" ORIG 1000|S " + statements + "| HLT| END S|").replace('|', '\n'));
  }

  @Test
  void theExamplesWork() {
    assertThat(Run.of("run", "../examples/primes.mixal").out())
        .startsWith("00002\n00003\n00005\n")
        .endsWith("00097\n")
        .hasLineCount(25);
    assertThat(Run.of("run", "../examples/squares.s").out()).endsWith("5 squared is 25\n");
  }

  @Test
  void statisticsTraceAndProfile() throws IOException {
    Path program = deck("ENT1 2|1H DEC1 1| J1P 1B| OUT 0(18)");
    assertThat(Run.of("run", "-s", "--dialect", "utmix", program).out())
        .isEqualTo(
            "\n"
                + "  active time 7, idle time 49999, total time 50006\n"
                + "  (halted at location 1004 after 7 instructions)\n");
    assertThat(Run.of("run", "-t", "1", program).out().replaceAll(" +", " "))
        .contains(
            "a.MIX:3 1. 1001: + 00 01 00 01 49 DEC1 1 rI1 = 1 (+ 00 01)\n",
            "J1P 1001 jumps to 1001\n");
    assertThat(Run.of("run", "-P", program).out().replaceAll(" +", " "))
        .contains("\n 2 3 1H DEC1 1\n");
    assertThat(Run.of("run", "--max-instructions", "3", program).err())
        .contains("a.MIX:3", "limit of 3");
  }

  @Test
  void aFatalErrorNamesItsLineAfterTheLastLineIsPrinted() throws IOException {
    Run run = Run.of("run", "--dialect", "utmix", deck("OUT S(18)| JMP -1"));
    assertThat(run.out()).hasLineCount(1);
    assertThat(run.err())
        .contains(
            "**** EXECUTION STOPPED -- ILLEGAL ADDRESS FOR JUMP\nP = 1751",
            "a.MIX:3 (location 1001)");
    assertThat(run.status()).isEqualTo(3);
  }

  @Test
  void aUnitKeepsItsRecordsBetweenRuns() throws IOException {
    String disk = "8=" + folder.resolve("disk");
    Path cards = Files.writeString(folder.resolve("cards"), "KEPT\n");
    Run.of("run", "--unit", disk, "-f", cards, deck("IN 0(16)| ENTX 9| OUT 0(8)"));
    assertThat(Run.of("run", "--unit", disk, deck("ENTX 9| IN 0(8)| OUT 0(19)")).out())
        .isEqualTo("KEPT\n");
    assertThat(Run.of("run", "--unit", "0=" + cards, deck("IN 0(0)")).err())
        .contains("no record", "line 1");
    assertThat(Run.of("run", "--unit", "21=x", deck("NOP")).err()).contains("0 to 20");
    assertThat(Run.of("run", "--confine", folder, "--unit", "18=../x", deck("OUT 0(18)")).err())
        .contains("cannot be written");
  }

  @Test
  void theDataCardsOfADeckAreTheInputUnlessOneIsGiven() throws IOException {
    Path program = deck("IN 0(16)| JBUS *(16)| OUT 0(18)");
    Files.writeString(
        program,
        Files.readString(program)
            + """
            7/8/9
            OWN
            6/7/8/9
            *> test own
            *> run
            *> output == "OWN\\n"
            *> test given
            *> run "GIVEN"
            *> output == "GIVEN\\n"
            """);
    Path cards = Files.writeString(folder.resolve("cards"), "GIVEN\n");

    assertThat(Run.of("run", program).out()).isEqualTo("OWN\n");
    assertThat(Run.of("run", "--dialect", "utmix", program).out()).isEqualTo("OWN\n");
    assertThat(Run.of("run", "-f", cards, program).out()).isEqualTo("GIVEN\n");
    assertThat(Run.of("run", "--unit", "16=" + cards, program).out()).isEqualTo("GIVEN\n");
    assertThat(Run.of("cost", "--run", program).err()).contains("OWN\n");
    assertThat(Run.of("test", program).status()).isZero();
  }

  @Test
  void anEndlessTapeMeetsTheMemoryLimit() throws IOException {
    assertThat(Run.of("run", "--max-memory", "1M", deck("OUT 0(0)| JMP S")).err())
        .contains("out of memory");
  }

  @Test
  void asmWritesOnlyWhatIsAskedFor() throws IOException {
    Path listing = folder.resolve("a.lst");
    assertThat(Run.of("asm", "-l", listing, deck("NOP")).status()).isZero();
    assertThat(Files.readString(listing)).contains("0 ERRORS IN MIXAL PROGRAM");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("a.MIX", "a.lst");
  }
}
