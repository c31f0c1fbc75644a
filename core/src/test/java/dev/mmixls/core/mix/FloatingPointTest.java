package dev.mmixls.core.mix;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mmixls.core.mix.isa.Instructions;
import dev.mmixls.core.mix.isa.Variant;
import dev.mmixls.core.mix.isa.Word;
import dev.mmixls.core.mix.mixal.Mixal;
import dev.mmixls.core.model.Inspector;
import dev.mmixls.core.model.Place;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FloatingPointTest {
  /** A W-value for a sign and five bytes, such as {@code + 33 01 00 00 00}. */
  private static String literal(String bytes) {
    String[] parts = bytes.split(" ", -1);
    StringBuilder text = new StringBuilder("=" + parts[0] + "1(0:0)");
    for (int i = 1; i < parts.length; i++) {
      text.append(",%s(%d:%d)".formatted(parts[i], i, i));
    }
    return text + "=";
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          + 33 01 00 00 00; FADD; + 32 32 00 00 00; + 33 01 32 00 00; 0
          + 33 01 00 00 00; FADD; + 29 32 00 00 00; + 33 01 00 00 01; 0
          + 33 01 00 00 01; FADD; + 29 32 00 00 00; + 33 01 00 00 01; 0
          + 33 63 63 63 63; FADD; + 29 33 00 00 00; + 34 01 00 00 00; 0
          + 33 01 00 00 00; FSUB; + 01 63 00 00 00; + 33 01 00 00 00; 0
          - 33 01 00 00 00; FADD; + 33 01 00 00 00; - 00 00 00 00 00; 0
          + 33 01 00 00 00; FSUB; + 33 01 00 00 00; + 00 00 00 00 00; 0
          + 60 00 00 00 00; FADD; + 36 00 00 00 05; + 33 05 00 00 00; 0
          + 00 01 00 00 01; FSUB; + 00 01 00 00 00; + 61 01 00 00 00; 1
          + 63 32 00 00 00; FADD; + 63 32 00 00 00; + 00 01 00 00 00; 1
          + 00 00 00 00 01; FMUL; + 40 01 00 00 00; + 04 01 00 00 00; 0
          - 33 03 00 00 00; FMUL; + 00 00 00 00 00; - 00 00 00 00 00; 0
          + 33 01 00 00 00; FDIV; - 33 03 00 00 00; - 32 21 21 21 21; 0
          + 33 01 00 00 00; FDIV; - 33 00 00 00 00; + 00 00 00 00 00; 1
          - 00 00 00 00 03; FLOT;                 ; - 33 03 00 00 00; 0
          - 00 00 00 00 00; FLOT;                 ; - 00 00 00 00 00; 0
          + 63 63 63 63 63; FLOT;                 ; + 38 01 00 00 00; 0
          + 33 02 32 00 00; FIX ;                 ; + 00 00 00 00 03; 0
          + 33 03 32 00 00; FIX ;                 ; + 00 00 00 00 03; 0
          - 32 31 63 63 63; FIX ;                 ; - 00 00 00 00 00; 0
          + 38 01 02 03 04; FIX ;                 ; + 02 03 04 00 00; 1
          + 00 00 00 00 03; CHS ;                 ; - 00 00 00 00 03; 0
          """)
  void onlyTheAccumulatorAndTheToggleChange(
      String a, String operation, String v, String result, String overflow) {
    String statements =
        " ENTX 7| LDA %s| %s %s".formatted(literal(a), operation, v == null ? "" : literal(v));
    Inspector after = Decks.after(Mixal.FREE, statements, "");
    assertThat(Word.bytes(Word.of(after.read(new Place.Special("rA"))), 5)).isEqualTo(result);
    assertThat(Decks.read(after, "overflow")).isEqualTo(overflow);
    assertThat(Decks.read(after, "rX")).isEqualTo("7");
  }

  @ParameterizedTest
  @CsvSource({"0,-1", "63,-1", "64,0", "-64,0"})
  void comparisonTakesItsToleranceFromLocationZero(int epsilon, String comparison) {
    String statements =
        " ENTA %d| STA 0| LDA %s| FCMP %s"
            .formatted(epsilon, literal("+ 33 01 00 00 00"), literal("+ 33 01 00 00 01"));
    assertThat(Decks.read(Decks.after(Mixal.FREE, statements, ""), "comparison"))
        .isEqualTo(comparison);
  }

  @ParameterizedTest
  @CsvSource({
    "FADD 9,6,1,4",
    "FSUB 9,6,2,4",
    "FMUL 9,6,3,9",
    "FDIV 9,6,4,11",
    "FLOT,6,5,3",
    "FIX,7,5,3",
    "FCMP 9,6,56,4"
  })
  void codesAndTimesAreKnuths(String statement, int field, int code, int time) {
    int word = Word.of(Decks.after(Mixal.FREE, " " + statement, "").read(new Place.Cell(101, 1)));
    assertThat(word & Word.TWO_BYTES).isEqualTo(64 * field + code);
    assertThat(Instructions.of(Variant.KNUTH).disassemble(word, String::valueOf))
        .isEqualTo(statement);
    assertThat(Decks.after(Mixal.FREE, " " + statement, "").counters())
        .containsEntry("active time", String.valueOf(time + 11));
  }

  @Test
  void utMixKeepsItsOwnMeaningOfTheCodeOfFlot() {
    assertThat(Decks.read(Decks.after(Mixal.STRICT, " ENTA 3| CON 6(4:4),5(5:5)", ""), "rA"))
        .isEqualTo("-3");
  }

  @Test
  void aProgramsOwnRoutinesAndMacrosMayHaveTheseNames() {
    String routine = " JMP FADD| HLT|FADD STJ FIX| ENTA 5|FIX JMP *";
    assertThat(Decks.read(Decks.after(Mixal.FREE, routine, ""), "rA")).isEqualTo("5");
    String macro = "FLOT MACR| ENTA 6| ENDM| FLOT";
    assertThat(Decks.read(Decks.after(Mixal.FREE, macro, ""), "rA")).isEqualTo("6");
  }
}
