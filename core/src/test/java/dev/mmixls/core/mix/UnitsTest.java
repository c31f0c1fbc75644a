package dev.mmixls.core.mix;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mmixls.core.mix.mixal.Mixal;
import dev.mmixls.core.model.Inspector;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnitsTest {
  private static String read(String statements, String input, String place) {
    return Decks.read(Decks.after(Mixal.STRICT, statements, input), place);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      ignoreLeadingAndTrailingWhitespace = false,
      textBlock =
          """
          16000; OUT 0(0)
          33000; OUT 0(8)
          97000; ENTX 128| OUT 0(9)
          17000; ENTX 128| OUT 0(10)
          50000; IN 0(16)
          200000; OUT 0(17)
          100000; OUT 0(18)| OUT 0(18)
          50000; OUT 0(18)| OUT 0(0)
          """)
  void delays(long time, String statements) {
    assertThat(
            Long.parseLong(
                Decks.after(Mixal.STRICT, statements, "A\n").counters().get("total time")))
        .isBetween(time, time + 5);
  }

  @Test
  void wordsMoveOneAtATimeWhileTheProcessorRuns() {
    Inspector machine =
        Decks.after(
            Mixal.STRICT,
            " IN 0(16)|1H LDA 0| JAZ 1B| LDX 15|2H JBUS 3F(16)| HLT|3H JMP 2B",
            "A".repeat(80) + "\n");
    assertThat(List.of(Decks.read(machine, "rX"), machine.counters().get("idle time")))
        .containsExactly("0", "16");
    assertThat(Decks.read(machine, "15")).isEqualTo(Decks.read(machine, "rA"));
  }

  @Test
  void onlyUtMixPrintsWhatIsStoredAfterTheOut() {
    String statements = " OUT 0(18)| ENTA 1| STA 0";
    assertThat(Decks.output(Mixal.STRICT, statements, "")).isEqualTo("    A\nexit 0\n");
    assertThat(Decks.output(Mixal.FREE, statements, "")).isEqualTo("\nexit 0\n");
  }

  @Test
  void theStatusWordTellsOfTheEndOfARecordAndOfTheFile() {
    String card = " IN 0(16)| JBUS *(16)|";
    String deck = "A\n7/8/9\nB\n6/7/8/9\nC\n";
    assertThat(
            IntStream.rangeClosed(1, 4)
                .mapToObj(
                    cards ->
                        read(card.repeat(cards), deck, "4018")
                            + " "
                            + read(card.repeat(cards) + " LDA 0(1:1)", deck, "rA")))
        .containsExactly("0 1", "1 1", "0 2", "-1 2");
    assertThat(read(card.repeat(2) + " IOC 0(16)", deck, "4018")).isEqualTo("0");
  }

  @Test
  void aTapeIsSpacedAndRewound() {
    String written = " ENT1 3|1H ST1 1000| OUT 1000(1)| JBUS *(1)| DEC1 1| J1P 1B|";
    assertThat(read(written + " IOC -1(1)| IN 0(1)", "", "0")).isEqualTo("1");
    assertThat(read(written + " IOC 0(1)| IOC 1(1)| IN 0(1)", "", "0")).isEqualTo("2");
    assertThat(read(written + " IOC -9(1)| IOC 9(1)", "", "4003")).isEqualTo("-1");
    assertThat(read(written + " IOC 0(1)| IOC 9(1)| IOC -1(1)", "", "4003")).isEqualTo("0");
  }

  @Test
  void aDiskKeepsItsRecordsAndHasTrashElsewhere() {
    assertThat(read(" ENTX 70| STX 1000| OUT 1000(8)| IN 0(8)", "", "0")).isEqualTo("70");
    assertThat(Decks.output(Mixal.STRICT, " IN 0(10)| JBUS *(10)| OUT 0(18)", ""))
        .isEqualTo("THIS IS TRASH\nexit 0\n");
  }

  @Test
  void thePrinterSkipsLinesAndPages() {
    assertThat(Decks.output(Mixal.STRICT, " IOC 66(18)| IOC 0(18)", ""))
        .isEqualTo("\n\n\fexit 0\n");
  }

  @Test
  void theTerminalEchoesInKnuthsCharacters() {
    assertThat(Decks.output(Mixal.FREE, " IN 0(19)| OUT 0(19)| OUT 0(7)| OUT 0(15)", "it's 5?\r\n"))
        .isEqualTo("IT'S 5\nexit 0\n");
  }
}
