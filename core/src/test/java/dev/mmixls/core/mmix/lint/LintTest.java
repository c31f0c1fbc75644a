package dev.mmixls.core.mmix.lint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.mmixls.core.Marked;
import dev.mmixls.core.Programs;
import dev.mmixls.core.ide.Findings;
import dev.mmixls.core.ide.Grades;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Diagnostic;
import dev.mmixls.core.model.Severity;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class LintTest {
  static List<JsonObject> samples() throws IOException {
    return Programs.cases("mmixal/lints.jsonl");
  }

  @ParameterizedTest
  @MethodSource("samples")
  void warnsOnExactlyTheLinesOfTheSample(JsonObject sample) {
    assertThat(Marked.of(sample.get("source").getAsString()).findings())
        .allMatch(each -> each.severity() == Severity.WARNING)
        .map(each -> each.span().line() + 1)
        .isEqualTo(
            sample.getAsJsonArray("lines").asList().stream().map(JsonElement::getAsInt).toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '§',
      textBlock =
          """
          §F BZ $0,1F↵ PUSHJ $1,F↵1H «POP 0,0»§ ¦ RETURN_ADDRESS_LOST
          §F GET $1,rJ↵ PUSHJ $2,Far↵ BZ $2,1F↵ PUT rJ,$1↵1H «POP 0,0»§ ¦ EXTERNAL_SYMBOL RETURN_ADDRESS_LOST
          §F POP 1,0↵Main SET $90,1↵1H SUB $90,«$90»,1↵ PUSHJ $70,F↵ PBP $70,1B↵ TRAP§ ¦ REGISTER_LOST
          §F POP 0,0↵Main PUSHJ $1,F↵ ADD $0,«$1»,1↵ SET $255,$1↵ TRAP§ ¦ REGISTER_LOST
          §Main TRAP 0,Fputs,StdOut↵ «TRAP 0,Fputs,StdErr»↵ TRAP§ ¦ TRAP_RESULT_REUSED
          §Main «BZ $0,Main»§ ¦ FALLS_THROUGH
          §Main SWYM↵ «OCTA 5»§ ¦ FALLS_THROUGH
          §b GREG Data_Segment↵Main STT $1,«b,6»↵ TRAP§ ¦ UNALIGNED_ACCESS
          §n IS 4↵Main SET $1,2 «* n»↵ TRAP§ ¦ BLANK_IN_OPERANDS
          §Main TRAP↵ BYTE 1    «, 2»§ ¦ BLANK_IN_OPERANDS
          """)
  void marks(String lines, String codes) {
    Marked source = Marked.of(" LOC #100\n" + lines.replace('↵', '\n'));
    List<Diagnostic> found = source.findings();
    assertThat(found).map(each -> each.code().name()).containsExactly(codes.split(" "));
    assertThat(found.get(found.size() - 1).span()).isEqualTo(source.spans().get(0));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Die TRAP↵F BZ $0,1F↵ PUSHJ $1,Die↵1H POP 0,0↵Main PUSHJ $0,F↵ TRAP",
        "F POP 2,0↵Main PUSHJ $1,F↵ ADD $0,$1,$2↵ TRAP",
        "F POP 0,1↵Main PUSHJ $1,F↵ BYTE \"arg\",0↵ TRAP",
        "F POP 0,0↵Main PUSHJ $1,F↵ CSN $3,$0,1↵ CSNN $3,$0,2↵ SET $255,$3↵ TRAP",
        "Main TRAP 0,Ftell,3↵ TRAP 0,Fseek,4↵ TRAP 0,Fclose,3↵ TRAP",
        "Main BN $0,Main↵ BNN $0,Main↵ BYTE 1",
        "Main SWYM↵ TETRA #e3000001↵ TRAP",
        "Main GETA $1,T↵ TRAP↵T ADD $1,$1,1; BYTE 0,1,0,2↵ SUB $1,$1,1; BYTE 0,1,0,2",
        "p GREG Data_Segment↵Main INCL p,2↵ STT $1,p,2↵ TRAP",
        "Snippet ADD $1,$1,1",
        "n IS $4↵Main SET $1,2 * n↵ SUB $1,$1,1   - 1↵ SET $2,3 - 1 is the sentinel↵ SET $3,1 ,"
            + " which is all↵ TRAP"
      })
  void soundCodeGetsNoWarning(String lines) {
    assertThat(Marked.of(" LOC #100\n" + lines.replace('↵', '\n')).findings()).isEmpty();
  }

  @Test
  void unusedAndUnreachableAreHintsButTablesAreNot() {
    Marked source =
        Marked.of(
            " LOC #100\n"
                + "«spare» IS 3\n"
                + "Main GETA $1,1F\n"
                + " GO $1,$1,$0\n"
                + "1H JMP 2F\n"
                + " JMP 2F\n"
                + "2H TRAP\n"
                + " «SET $1,1»\n");
    assertThat(Findings.in(Marked.FILE, source.analysis(), new MmixLinter(), Grades.USUAL))
        .allMatch(each -> each.severity() == Severity.HINT)
        .map(Diagnostic::span)
        .isEqualTo(source.spans());
  }

  @Test
  void onlyCodePastColumn72IsNoted() {
    Marked source =
        Marked.of("Main TRAP " + "%".repeat(90) + "\n BYTE \"" + "x".repeat(65) + "«\",0»");
    assertThat(source.findings())
        .extracting(Diagnostic::code, Diagnostic::span)
        .containsExactly(tuple(Code.LONG_LINE, source.spans().get(0)));
  }

  @Test
  void aCommentSilencesItsLineAndGradesApplyToAnyCode() {
    assertThat(
            Marked.of(
                    " BYTE 256 % mmixls:ignore\n"
                        + " BYTE 256 mmixls:ignore syntax, out-of-range because\n"
                        + " BYTE 256 mmixls:ignore syntax\n"
                        + " BYTE \"mmixls:ignore\",256")
                .findings())
        .map(each -> each.span().line())
        .containsExactly(2, 3);
    Grades grades = Grades.USUAL.with(Code.MISSING_MAIN, "off").with(Code.OUT_OF_RANGE, "error");
    assertThat(
            Findings.in(Marked.FILE, Marked.of(" BYTE 256").analysis(), new MmixLinter(), grades))
        .map(Diagnostic::severity)
        .containsExactly(Severity.ERROR);
  }

  @Test
  void aFloodOfDiagnosticsIsCut() {
    List<Diagnostic> shown = Marked.of("Main TRAP\n" + " MOV\n".repeat(700)).findings();
    assertThat(shown).hasSize(501);
    assertThat(shown.get(500).message()).contains("and 200 more");
  }
}
