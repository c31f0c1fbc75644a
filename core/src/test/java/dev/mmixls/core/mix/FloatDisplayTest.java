package dev.mmixls.core.mix;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.mmixls.core.Marked;
import dev.mmixls.core.Programs;
import dev.mmixls.core.mix.isa.Mix;
import dev.mmixls.core.mix.isa.Variant;
import dev.mmixls.core.mix.isa.Word;
import dev.mmixls.core.mix.mixal.Mixal;
import dev.mmixls.core.model.Analysis;
import dev.mmixls.core.model.Machine;
import dev.mmixls.core.model.Place;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FloatDisplayTest {
  private final Mix mix = new Mix(Variant.KNUTH);

  @ParameterizedTest
  @CsvSource({
    "0.1, + 32 06 25 38 26",
    "-2.5, - 33 02 32 00 00",
    "4096.0, + 35 01 00 00 00",
    "-0.0, - 00 00 00 00 00"
  })
  void aTypedNumberBecomesTheNearestWord(String typed, String bytes) {
    String integer = mix.withoutAnnotation(typed + " (+ 33 01 00 00 00)");
    long value = integer.equals("-0") ? Word.MINUS_ZERO : Long.parseLong(integer);
    assertThat(mix.showFloat(value)).isEqualTo(typed + " (" + bytes + ")");
  }

  @Test
  void whatIsShownReadsBackAsTheSameWord() {
    Random random = new Random(421);
    for (int i = 0; i < 300; i++) {
      int word = Word.store(random.nextInt() >>> 1, 18, 1 + random.nextInt(63));
      assertThat(mix.withoutAnnotation(requireNonNull(mix.inFormat('f', Word.value(word), 5))))
          .isEqualTo(Word.decimal(Word.value(word)));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"1e56", "-1.0E-61", "1e999", "1e-999"})
  void aNumberOutOfRangeIsRefused(String typed) {
    assertThatThrownBy(() -> mix.withoutAnnotation(typed)).hasMessageContaining("does not fit");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          LDA 1| FADD 2| STA 3| FIX| STA 4; 1 2 3
          LDA 1| FLOT| STA 2| ENTA 0| STA 3; 2
          LDA 1| FLOT| STA 1| FCMP 2; 2
          FMUL 1| LDA 1| STA 2| LDA 2(1:1)| STA 3; 1 2
          FADD 1| JAN 1F| ENTA 1|1H STA 2; 1
          LDA 1| JMP F| STA 2| HLT|F STJ 9F| FMUL 3|9H JMP *; 1 2 3
          FADD T-1,1| ADD 4; 5 6 7
          LDA 1| ADD 2| STA 3| HLT| CON 385; ''
          """)
  void wordsAreFloatsByTheirUse(String statements, String addresses) {
    Analysis analysis =
        Programs.whole(Mixal.FREE, " ORIG 5\nT ORIG *+3\n" + Decks.program(" " + statements));
    assertThat(
            IntStream.range(0, 10)
                .filter(address -> analysis.holdsFloat(new Place.Cell(address, 1), 0))
                .mapToObj(String::valueOf)
                .collect(Collectors.joining(" ")))
        .isEqualTo(addresses);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          starts as 1.5 (+ 33 01 32 00 00); X CON 33(1:1),96(2:3)| FADD ‸X
          starts as 553779200 (; X CON 33(1:1),32(3:3)| ADD ‸X
          (1.5); X ‸CON 33(1:1),96(2:3)| FADD X
          holds 0.5 (; X FMUL ‸=32(1:1),32(2:2)=
          11 units; X ‸FDIV 9
          """)
  void hover(String shown, String statements) {
    assertThat(Marked.in(Mixal.FREE, Decks.lines(statements + "| END 0")).hover()).contains(shown);
  }

  @Test
  void theTraceShowsResultsAsNumbers() {
    Machine machine =
        Decks.start(
            Mixal.FREE, Decks.program(" ENTA 3| FLOT| FIX"), "", OutputStream.nullOutputStream());
    List<String> lines = new ArrayList<>();
    IntStream.range(0, 4).forEach(step -> machine.trace(lines::add));
    assertThat(lines.get(2)).contains("FLOT").endsWith("rA = 3.0 (+ 33 03 00 00 00)");
    assertThat(lines.get(3)).contains("FIX").endsWith("rA = 3 (+ 00 00 00 00 03)");
  }
}
