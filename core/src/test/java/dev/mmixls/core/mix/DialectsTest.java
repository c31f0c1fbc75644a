package dev.mmixls.core.mix;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.mmixls.core.Marked;
import dev.mmixls.core.Programs;
import dev.mmixls.core.ide.Completions;
import dev.mmixls.core.ide.Rename;
import dev.mmixls.core.mix.isa.MixAnalysis;
import dev.mmixls.core.mix.mixal.Mixal;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Diagnostic;
import dev.mmixls.core.text.Edit;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the manual of UT-MIX and public MIXAL files ask of the two dialects. */
class DialectsTest {
  private static Marked free(String statements) {
    return Marked.in(Mixal.FREE, Decks.lines(statements + "| END 0"));
  }

  private static Marked strict(String statements) {
    return Marked.in(Mixal.STRICT, Decks.lines(statements + "| END 0"));
  }

  private static List<String> words(String statements) {
    return Decks.words(Mixal.FREE, Decks.lines(statements + "| END 0"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      ignoreLeadingAndTrailingWhitespace = false,
      textBlock =
          """
          LO;123 FOO 1
          8U;GO LDA 3B,1(2
          48; LDA 1+,2(3
          5F; LDA X+1$|X NOP
          5; LDA X$|X NOP
          8R; LDA 5000(1
          48; CON 1+,2(3
          9U; CON 3B(1:2)4
          2N; CON 99999999999
          DUS;X NOP|X LDA 3B(46)
          L678;1 LDA $,1$(2
          L248;1 LDA 00000000001+,3B(2
          """)
  void aLineListsUpToFourCodes(String codes, String statements) {
    Marked deck = strict(statements);
    assertThat(
            new String(deck.analysis().listing(0), UTF_8)
                .lines()
                .filter(line -> line.matches("\\w[\\w ]{3} \\d{4} .*"))
                .map(line -> line.substring(0, 4).strip().chars().sorted().toArray()))
        .containsExactly(codes.chars().sorted().toArray());
    assertThat(deck.findings()).hasSize(1);
  }

  @Test
  void anIgnoredLabelFieldMayHoldAnything() {
    String deck =
        Decks.lines(
            "--- LIST L|2B TRLM 5|M MACR|1 LOC X|X NOP|.. ENDM|+ IF EQ,1,1| M|- ELSE|/ ENDI|= IFC"
                + " EQ,///|$ IFD X|. ENDI|. ENDI|--- END 0");
    assertThat(Marked.in(Mixal.STRICT, deck).findings())
        .noneMatch(each -> each.code() != Code.SKIPPED_CODE);
    assertThat(Decks.words(Mixal.FREE, deck)).hasSize(1).isEqualTo(Decks.words(Mixal.STRICT, deck));
    assertThat(strict("LONGERTHANTEN LIST L").findings())
        .extracting(Diagnostic::code)
        .containsExactly(Code.IGNORED_LABEL);
    assertThat(free("# LIST L").findings())
        .extracting(Diagnostic::code)
        .containsExactly(Code.IGNORED_LABEL);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      ignoreLeadingAndTrailingWhitespace = false,
      value = {
        " END 0|NOT DATA|7/8/9| A||* B; A||* B",
        " END 0|7/8/9|A|7/8/9|B|6/7/8/9|C;A|7/8/9|B",
        " END 0|7/8/9|A|*> test t|*> run;A",
        "JOB 1|MIX,I=INPUT.|7/8/9| END 0|7/8/9|A;A"
      })
  void dataCardsFollowTheSeparator(String deck, String cards) {
    MixAnalysis analysis = (MixAnalysis) Programs.whole(Mixal.STRICT, Decks.lines(deck));
    assertThat(analysis.hasErrors()).isFalse();
    assertThat(String.join("|", analysis.dataCards())).isEqualTo(cards);
  }

  @ParameterizedTest
  @CsvSource({"mixal,AB?!,?", "utmix,ABc,c", "mixal,AB😀,😀"})
  void aCharacterThatACardCannotHoldIsNamed(String dialect, String card, String character) {
    Mixal language = dialect.equals("mixal") ? Mixal.FREE : Mixal.STRICT;
    assertThat(Programs.whole(language, Decks.lines(" END 0|7/8/9|" + card)).diagnostics())
        .singleElement()
        .satisfies(
            warning -> {
              assertThat(warning.isError()).isFalse();
              assertThat(warning.message()).contains("`" + character + "`", "blank");
              assertThat(card.substring(warning.span().start(), warning.span().end()))
                  .isEqualTo(character);
            });
  }

  @Test
  void whatTheReaderTakesOrNeverSeesGetsNoWarning() {
    String deck = " END 0|?|7/8/9|lower Δ\t|7/8/9|" + "A".repeat(80) + "?|6/7/8/9|?";
    assertThat(Programs.whole(Mixal.FREE, Decks.lines(deck)).diagnostics()).isEmpty();
  }

  @Test
  void dataIsNotAssembledWhenEndIsMissing() {
    assertThat(Programs.whole(Mixal.STRICT, Decks.lines(" HLT|7/8/9|MY DATA")).diagnostics())
        .extracting(Diagnostic::code)
        .containsExactly(Code.MISSING_MAIN);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      ignoreLeadingAndTrailingWhitespace = false,
      textBlock =
          """
          interrupts are not simulated; INT
          interrupts are not simulated; ORIG -20
          Only `ALF`; LDA ="A"=
          parameter cannot have an underscore;M MACR A_B| ENDM
          underscore joins;A_B NOP|M MACR B| JMP A_B| ENDM| M B
          underscore joins;M MACR|A_B NOP| ENDM| M| JMP A_B
          number has no underscore; CON 1_000
          """)
  void anErrorNamesItsCause(String cause, String statements) {
    assertThat(free(statements).findings()).singleElement().asString().contains("ERROR", cause);
  }

  @ParameterizedTest
  @ValueSource(strings = {"A_B NOP", " LDA A_B", " LDA 0(L_R)", " LDA =A_B="})
  void utMixNamesAnUnderscore(String statement) {
    assertThat(strict(statement).findings())
        .singleElement()
        .asString()
        .contains("ERROR", "no underscore");
  }

  @Test
  void equWithoutALabelIsAWarning() {
    assertThat(free(" EQU 1").findings()).singleElement().matches(each -> !each.isError());
  }

  @Test
  void aConOfCharactersBecomesAlf() {
    assertThat(free("T CON \" A B\" note").mended()).startsWith("T ALF \" A B\" note\n");
    assertThat(free("T CON 'HELLO, YOU'").mended())
        .startsWith("T ALF \"HELLO\"\n  ALF \", YOU\"\n");
    assertThat(Decks.words(Mixal.STRICT, strict("T CON \" A B\" NOTE").mended()))
        .isEqualTo(words(" ALF \" A B\""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      ignoreLeadingAndTrailingWhitespace = false,
      textBlock =
          """
          L_R EQU 1:2|_A LDA =_A=(L_R)| JMP B_|B_ NOP; LDA 3(1:2)| JMP 2| NOP| CON 0
          MY_M MACR X| JMP X| JMP A_B| ENDM| MY_M A_B|A_B NOP; JMP 2| JMP 2| NOP
          AB EQU 7|M MACR| JMP A_B| ENDM| M; JMP 7
          AB EQU 7|M MACR| JMP A_B| ENDM| M| IF EQ,1,2|A_B NOP| ENDI; JMP 7
          A_R EQU 1|A2 EQU 7|M MACR R| LD_R A_R| ENDM| M 2; LD2 7
          M MACR| LOC A_B|A_B JMP A_B| ENDM| M| M; JMP 0| JMP 1
          X HLT all_done; HLT
          """)
  void anUnderscoreIsPartOfASymbolUnlessAMacroJoinsWithIt(String statements, String plain) {
    assertThat(words(statements)).isEqualTo(words(plain));
  }

  @Test
  void renameAndCompletionTakeUnderscores() {
    Marked source = free("M MACR| JMP «A_B»| ENDM| M|«A‸_B» JMP «A_B»");
    assertThat(new Rename(source.cursor()).to("C_D"))
        .extracting(Edit::span)
        .containsExactlyInAnyOrderElementsOf(source.spans());
    assertThat(Completions.at(free("A_B JMP A_‸").cursor()).suggestions())
        .extracting(Completions.Suggestion::label)
        .contains("A_B");
    assertThat(Mixal.STRICT.isSymbolName("A_B")).isFalse();
  }
}
