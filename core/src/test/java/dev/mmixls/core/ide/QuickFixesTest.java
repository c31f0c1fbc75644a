package dev.mmixls.core.ide;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mmixls.core.Marked;
import dev.mmixls.core.Programs;
import dev.mmixls.core.mmix.lint.MmixLinter;
import dev.mmixls.core.model.Fix;
import dev.mmixls.core.text.Text;
import dev.mmixls.core.workspace.FileProblem;
import dev.mmixls.core.workspace.TrialRun;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each fix is applied; the program must then be clean, and exit with the status that was meant. */
class QuickFixesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '§',
      textBlock =
          """
          § LOC Data_Segment↵a OCTA 3↵b OCTA 4↵ LOC #100↵Main LDO $1,b↵ LDO $2,a↵ ADD $255,$1,$2§ ¦ 7 ¦ GREG @
          § LOC Data_Segment↵t LOC @+800↵ LOC #100↵Main LDO $255,t+400§ ¦ 0 ¦ GREG t+400
          §n IS 5↵ PREFIX S:↵:Main SET $255,n§ ¦ 5 ¦ :n
          § PREFIX S:↵n IS 5↵ PREFIX :↵Main SET $255,n§ ¦ 5 ¦ S:n
          §count IS 6↵Main SET $255,cuont§ ¦ 6 ¦ count
          §Main SETT $255,1§ ¦ 1 ¦ SET $
          §Main ADDI $255,$0,1§ ¦ 2 ¦ ADD $
          §Main set $255,3§ ¦ 3 ¦ SET
          §Main ADD $255, $0 , 2 + 3 five more§ ¦ 6 ¦ $255,$0,2+3 five
          §Main SET $255,2 + 3§ ¦ 5 ¦ 2+3
          §Main SET $255,0xff§ ¦ 255 ¦ #ff
          §Main SET $255,-5§ ¦ 251 ¦ NEG $255,5
          §Main SET $1,#7000000010009 big↵ SRU $255,$1,48§ ¦ 7 ¦ ORML $1,#1
          §Main SWYM↵SET $255,4§ ¦ 4 ¦ SET
          §Main JMP Last↵  Last SET $255,4§ ¦ 4 ¦ Last
          §Main SET $255,2↵ JMP 3B↵3H SWYM§ ¦ 2 ¦ 3F
          §Main SET $255,2 ; two§ ¦ 2 ¦ % two
          §Main SET\u00a0$255,\u00a0\u00a08§ ¦ 8 ¦ SET $255,8
          §L ADD $0,$0,1↵ POP 1,0↵F SET $2,$0↵ PUSHJ $1,L↵ SET $0,$1↵ POP 1,0↵Main SET $1,8↵ PUSHJ $0,F↵ SET $255,$0§ ¦ 9 ¦ GET $0,rJ
          §L ADD $0,$0,$1↵ POP 1,0↵ PREFIX F:↵:F SET $2,$0↵ SET $3,1↵ PUSHJ $1,:L↵ ADD $0,$0,$1↵ POP 1,0↵:Main SET $1,8↵ PUSHJ $0,:F↵ SET $255,$0§ ¦ 17 ¦ PUT :rJ,$1
          """)
  void theFirstFixMendsTheProgram(String lines, int status, String shows) throws FileProblem {
    String text = " LOC #100\n" + lines.replace('↵', '\n') + "\n TRAP\n";
    for (int round = 0; round < 2 && !Marked.of(text).findings().isEmpty(); round++) {
      Marked source = Marked.of(text);
      text =
          Text.of(text)
              .apply(
                  QuickFixes.mending(source.findings().get(0), source.analysis(), new MmixLinter())
                      .get(0)
                      .edits())
              .toString();
    }
    assertThat(text).contains(shows);
    assertThat(Marked.of(text).findings()).isEmpty();
    assertThat(TrialRun.of(Programs.whole(text), Path.of("test.mms"), percentage -> true).outcome())
        .startsWith("Halted with status " + status + ":");
  }

  @Test
  void aWarningCanBeSilenced() {
    Marked source = Marked.of(" BYTE 256");
    Fix fix = QuickFixes.silencing(source.findings().get(0), source.analysis());
    assertThat(Marked.of(Text.of(source.text()).apply(fix.edits()).toString()).findings())
        .isEmpty();
  }
}
