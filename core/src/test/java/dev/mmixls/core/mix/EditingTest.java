package dev.mmixls.core.mix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.mmixls.core.Marked;
import dev.mmixls.core.ide.CallGraph;
import dev.mmixls.core.ide.Completions;
import dev.mmixls.core.ide.Fold;
import dev.mmixls.core.ide.Formatter;
import dev.mmixls.core.ide.Navigation;
import dev.mmixls.core.ide.Outline;
import dev.mmixls.core.ide.QuickFixes;
import dev.mmixls.core.ide.Rename;
import dev.mmixls.core.mix.mixal.Mixal;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Diagnostic;
import dev.mmixls.core.model.Symbol;
import dev.mmixls.core.text.Edit;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EditingTest {
  private static Marked mix(String statements) {
    return Marked.in(Mixal.FREE, Decks.lines(statements));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      ignoreLeadingAndTrailingWhitespace = false,
      textBlock =
"""
          selects bytes 1 to 3, without the sign; LDA 0(1‸:3)
          ± [1 2 3] 4 5;F EQU 1:3| STA 0(‸F)
          only the sign; CON 1‸(0:0)
          bytes 4 and 5;LINK EQU ‸4:5
          Parameter;M MACR A| LDA ‸A| ENDM
line printer; OUT 0(‸18)
          12 units; ‸DIV 0
          - 00 00 00 01 01;X CON -65| LDA ‸X
          + 00 00 00 01 36;‸N EQU 100
          increased by rI1, then replaced; LDA 0,1‸:7
          holds 7; LDA =‸7=
          ENT2 5;M MACR R| ENT_R 5| ENDM| ‸M 2
          never defined; STA ‸TEMP
""")
  void hover(String shown, String statements) {
    assertThat(mix(statements + "| END 0").hover()).contains(shown.strip());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "M MACR A| LDA A| STA «X»| ENDM| M «X»| IF EQ,1,2| LDX «X»| ENDI|«‸X» LDA =«X»=| END 0",
        "M MACR «R»=1,S| LD_«‸R» «R»+S| ENDM| M «R»=2,S=3|R NOP| END R",
        "«M» MACR| NOP| ENDM| «‸M»|M NOP| END M",
        "M MACR| LOC «L»|«‸L» JMP «L»| ENDM| M| M|L JMP L| END L"
      })
  void renaming(String statements) {
    Marked source = mix(statements);
    assertThat(new Rename(source.cursor()).to("OTHER"))
        .extracting(Edit::span)
        .containsExactlyInAnyOrderElementsOf(source.spans());
  }

  @ParameterizedTest
  @ValueSource(strings = {"DST", "W"})
  void aNewNameMustNotBeOneOfAMacros(String name) {
    Rename rename =
        new Rename(mix("GET MACR DST| LOC W|W STA DST| LDA TXT| ENDM|‸TXT CON 1").cursor());
    assertThatThrownBy(() -> rename.to(name)).hasMessageContaining("in use");
  }

  @Test
  void aCommentThatWouldBecomeAnOperandIsNotOffered() {
    Marked source = mix(" NOP| END");
    assertThat(QuickFixes.silencing(source.findings().get(0), source.analysis())).isNull();
  }

  @Test
  void anOpenConditionHidesNoOtherError() {
    assertThat(mix(" IF EQ,1,1| LDA X+1| END 0").findings())
        .extracting(Diagnostic::code)
        .containsExactly(Code.BAD_NESTING, Code.FUTURE_REFERENCE);
  }

  @Test
  void formattingThatWouldChangeAWordIsNotDone() {
    Marked source = mix("S NOP| LDA 0| LDA 0| ALF      K| END S");
    assertThat(new Formatter(source.analysis(), Marked.FILE, null).edits(0, 9)).isEmpty();
  }

  @Test
  void aLocalSymbolLeadsToItsLabel() {
    Marked source = mix("1H NOP| JMP ‸1F|«1H» NOP|1H NOP");
    assertThat(Navigation.definition(source.cursor())).isEqualTo(source.spans().get(0));
  }

  @Test
  void anErrorInAnExpansionPointsToTheCallAndTheBody() {
    Marked source = mix("M MACR A| LDA 1+«A»| ENDM| «M Y»|Y NOP| END 0");
    Diagnostic error = source.findings().get(0);
    assertThat(List.of(error.related().get(0).span(), error.span())).isEqualTo(source.spans());
  }

  @Test
  void skippedCodeIsFadedAndBlocksFold() {
    Marked source = mix("M MACR| NOP| ENDM| IF EQ,1,2| «HLT»| ENDI| END 0");
    assertThat(source.analysis().lints())
        .filteredOn(each -> each.code() == Code.SKIPPED_CODE)
        .extracting(Diagnostic::span)
        .isEqualTo(source.spans());
    assertThat(Fold.in(source.analysis(), Marked.FILE)).extracting(Fold::firstLine).contains(0, 3);
  }

  @Test
  void theOutlineAndTheCallGraphKnowSubroutines() {
    Marked source = mix("N EQU 1|SUB STJ 9F|9H JMP *|START ‸JMP SUB|LOOP JMP START| END START");
    CallGraph graph = new CallGraph(source.analysis());
    assertThat(Outline.of(source.analysis(), Marked.FILE))
        .extracting(Outline::name)
        .contains("N", "SUB", "START");
    assertThat(graph.calleesOf(graph.routineAt(source.cursor())).keySet())
        .extracting(Symbol::name)
        .containsExactly("SUB");
  }

  @Test
  void completionKnowsTheField() {
    assertThat(Completions.at(mix("MINE MACR| ENDM| M‸").cursor()).suggestions())
        .extracting(Completions.Suggestion::label)
        .contains("MINE", "MUL", "MSK");
    assertThat(Completions.at(mix("N EQU 1|1H JMP ‸|LATER NOP").cursor()).suggestions())
        .extracting(Completions.Suggestion::label)
        .contains("LATER")
        .doesNotContain("rA");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      ignoreLeadingAndTrailingWhitespace = false,
      value = {
        " HALT; HLT",
        " LDA 5 ,1; LDA 5,1",
        "COUNT CON 0| LDA CUONT;COUNT CON 0| LDA COUNT",
        "ENTA 5;           ENTA 5",
        " X NOP| JMP X;X NOP| JMP X"
      })
  void quickFixes(String wrong, String right) {
    assertThat(mix(wrong + "| END 0").mended()).isEqualTo(Decks.lines(right + "| END 0"));
  }
}
