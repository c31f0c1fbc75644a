package dev.mmixls.core.mmix.gnu;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mmixls.core.Marked;
import dev.mmixls.core.Programs;
import dev.mmixls.core.ide.Completions;
import dev.mmixls.core.ide.Rename;
import dev.mmixls.core.model.Analysis;
import dev.mmixls.core.model.Diagnostic;
import dev.mmixls.core.text.Text;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class QuotedSymbolsTest {
  private static final String PROGRAM =
      """
       .global "a b"
       .type "a b",@function
       .set "n;%",3
       "x-y" = "n;%"+1
      Main PUSHJ $0,"a b"
       ADD $255,$0,1+"x-y"
       JMP "end"
      "a b": SET $0,"n;%"
       POP 1,0
      end TRAP 0,Halt,0
       .data
      "no colon" .quad "a b","no colon"
      """;

  @Test
  void theyAreDefinedAndUsedLikeAnyOther() {
    Analysis analysis = Programs.whole(Gnu.LANGUAGE, PROGRAM);
    assertThat(analysis.diagnostics()).isEmpty();
    assertThat(Programs.transcript(analysis, "")).contains("exit 8");
  }

  @Test
  void renameChangesWhatIsBetweenTheQuotes() {
    Marked marked = Marked.in(Gnu.LANGUAGE, PROGRAM.replace("$0,\"a b", "$0,\"a‸ b"));
    assertThat(Text.of(PROGRAM).apply(new Rename(marked.cursor()).to("c")).toString())
        .isEqualTo(PROGRAM.replace("a b", "c"));
  }

  @Test
  void completionQuotesTheNamesThatNeedIt() {
    Marked marked = Marked.in(Gnu.LANGUAGE, PROGRAM.replace("JMP \"end\"", "JMP ‸"));
    assertThat(Completions.at(marked.cursor()).suggestions())
        .extracting(Completions.Suggestion::label)
        .contains("\"a b\"", "end")
        .doesNotContain("a b", "\"end\"");
  }

  @Test
  void aNameIsTheSameWithAndWithoutQuotes() {
    Marked marked = Marked.in(Gnu.LANGUAGE, PROGRAM.replace("end TRAP", "e‸nd TRAP"));
    assertThat(Text.of(PROGRAM).apply(new Rename(marked.cursor()).to("stop")).toString())
        .isEqualTo(PROGRAM.replace("end", "stop"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\"\": SWYM",
        "\"1H\": SWYM",
        "\"a",
        " JMP \"a\\",
        " \"a\": SWYM",
        "\"a\": IS 1",
        " .byte \"text\"",
        " SET $1,\"a\""
      })
  void aMistakeGivesOneError(String line) {
    assertThat(Programs.whole(Gnu.LANGUAGE, "Main TRAP\n" + line + "\n").diagnostics())
        .singleElement()
        .matches(Diagnostic::isError);
  }
}
