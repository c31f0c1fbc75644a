package dev.mmixls.core.mmix.lint;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import dev.mmixls.core.Marked;
import dev.mmixls.core.Programs;
import dev.mmixls.core.mix.mixal.Mixal;
import dev.mmixls.core.mmix.gnu.Gnu;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Diagnostic;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The lints for programs that assemble and then misbehave. */
class BugLintsTest {
  /** What stands before a ¶ is data, and the rest is code. */
  private static String program(String lines) {
    String located = lines.contains("¶") ? " LOC Data_Segment↵ GREG @↵" + lines : "¶" + lines;
    return located.replace("¶", "↵ LOC #100↵").replace('↵', '\n') + "\n";
  }

  private static void assertFinds(Marked source, Code code) {
    List<Diagnostic> found = source.findings();
    assertThat(found).map(Diagnostic::code).containsExactly(code);
    assertThat(found.get(0).span()).isEqualTo(source.spans().get(0));
  }

  static List<JsonObject> samples() throws IOException {
    return Programs.cases("mmixal/bugs.jsonl");
  }

  @ParameterizedTest
  @MethodSource("samples")
  void aSampleBugGetsOneWarningAndOtherSamplesNone(JsonObject sample) {
    List<Diagnostic> found = Marked.of(sample.get("source").getAsString()).findings();
    if (sample.get("found_by").getAsString().equals("check")) {
      assertThat(found).hasSize(1);
      assertThat(sample.getAsJsonArray("lines"))
          .contains(new JsonPrimitive(found.get(0).span().line() + 1));
    } else {
      assertThat(found).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '§',
      textBlock =
          """
          §Main LDO $2,«$70»,0↵ TRAP§ ¦ UNSET_REGISTER
          §F ADD $0,$0,«$3»↵ POP 1,0↵Main SET $3,1↵ PUSHJ $2,F↵ TRAP§ ¦ UNSET_REGISTER
          §Main ADD $2,«$3»,1↵ SET $3,5↵ MUL $2,$2,$3↵ TRAP§ ¦ UNSET_REGISTER
          §F ADD $0,$0,$1↵ POP 1,0↵Main SET $3,1↵ «PUSHJ $2,F»↵ TRAP§ ¦ CALL_ARGUMENT
          §F ADD $0,$0,$1↵ POP 1,0↵Main SET $2,1↵ SET $3,1↵ «PUSHJ $2,F»↵ TRAP§ ¦ CALL_ARGUMENT
          §F ADD $0,$0,1↵ POP 1,0↵Main SET $0,1↵ «PUSHJ $2,F»↵ TRAP§ ¦ CALL_ARGUMENT
          §F MUL $0,$0,$0↵ POP 1,0↵Main SET $3,1↵ PUSHJ $2,F↵ «PUSHJ $2,F»↵ TRAP§ ¦ CALL_ARGUMENT
          §F BZ $0,1F↵ GET $1,rJ↵ SUB $2,$0,1↵ «PUSHJ $2,F»↵ PUT rJ,$1↵1H POP 1,0↵Main SET $1,5↵ PUSHJ $0,F↵ TRAP§ ¦ CALL_ARGUMENT
          §Main SET $2,0↵ SET $3,9↵1H ADD $2,$2,$3↵ SUB $3,$3,1↵ BP $3,1B↵ SET $255,$2↵ «TRAP 0,Fputs,StdOut»↵ TRAP§ ¦ TRAP_ARGUMENT
          §P SET $255,$0↵ TRAP 0,Fputs,StdOut↵ POP 0,0↵Main SET $1,42↵ «PUSHJ $0,P»↵ TRAP§ ¦ TRAP_ARGUMENT
          §Main SET $3,9↵1H MUL $2,«$2»,$3↵ SUB $3,$3,1↵ BP $3,1B↵ TRAP§ ¦ UNSET_REGISTER
          §F MUL $0,$0,$0↵ POP 1,0↵Main SET $3,4↵ PUSHJ $2,F↵ SET $255,$2↵ «TRAP 0,Fputs,StdOut»↵ TRAP§ ¦ TRAP_ARGUMENT
          §N OCTA 0¶Main MUL $2,$0,7↵ STO $2,N↵ LDO $255,N↵ «TRAP 0,Fputs,StdOut»↵ TRAP§ ¦ TRAP_ARGUMENT
          §N OCTA 42¶Main LDO $255,N↵ «TRAP 0,Fputs,StdOut»↵ TRAP§ ¦ TRAP_ARGUMENT
          §N OCTA 42¶Main LDA $255,N↵ «TRAP 0,Fputs,StdOut»↵ TRAP§ ¦ TRAP_ARGUMENT
          §S WYDE "hi",0¶Main LDWU $2,S↵ SET $255,$2↵ «TRAP 0,Fputws,StdOut»↵ TRAP§ ¦ TRAP_ARGUMENT
          §S BYTE "f.txt",0↵p GREG S¶Main SET $255,p↵ «TRAP 0,Fopen,3»↵ TRAP§ ¦ TRAP_ARGUMENT
          §B LOC @+80¶Main LDA $255,B↵ «TRAP 0,Fread,StdIn»↵ TRAP§ ¦ TRAP_ARGUMENT
          §B BYTE 0↵A OCTA 8,B¶Main LDA $255,A↵ «TRAP 0,Fgets,StdIn»↵ TRAP§ ¦ TRAP_ARGUMENT
          §S BYTE "hi",0↵Main GETA $255,S↵ «TRAP 0,Fwrite,StdOut»↵ TRAP§ ¦ TRAP_ARGUMENT
          §Main «TRAP 0,Fputs,StdOut»↵ TRAP§ ¦ TRAP_ARGUMENT
          §B BYTE 0↵A OCTA B,8¶Main LDA $255,A↵ TRAP 0,Fgets,«StdOut»↵ TRAP§ ¦ TRAP_ARGUMENT
          §B BYTE 0↵A OCTA B,8¶Main LDA $255,A↵ TRAP «0,StdIn,Fgets»↵ TRAP§ ¦ TRAP_ARGUMENT
          §S «BYTE "tick"»↵Main GETA $255,S↵ TRAP 0,Fputs,StdOut↵ TRAP§ ¦ UNTERMINATED_STRING
          §A «WYDE "a"»↵B WYDE "b",0¶P SET $255,$0↵ TRAP 0,Fputws,StdOut↵ POP 0,0↵Main LDA $1,A↵ PUSHJ $0,P↵ LDA $1,B↵ PUSHJ $0,P↵ TRAP§ ¦ UNTERMINATED_STRING
          §S BYTE "one«\\n»two",0¶Main TRAP§ ¦ BACKSLASH_ESCAPE
          §F BZ $0,1F↵ POP 1,0↵1H «SET $0,1»↵Main SET $1,1↵ PUSHJ $0,F↵ TRAP§ ¦ FALLS_INTO_ROUTINE
          §Main SET $1,1↵ «PUSHJ $0,F»↵F POP 0,0§ ¦ FALLS_INTO_ROUTINE
          §F POP 0,0↵Main PUSHJ $0,F↵ «POP 0,0»§ ¦ POP_WITHOUT_CALL
          §F POP 0,0↵Main PUSHJ $0,F↵ «JMP F»§ ¦ POP_WITHOUT_CALL
          §Main SET $2,0↵ SET $3,$2↵ DIVU $4,$0,«$3»↵ TRAP§ ¦ DIVISION_BY_ZERO
          §F DIV $0,$0,«$1»↵ POP 1,0↵Main SET $1,4↵ SET $2,0↵ PUSHJ $0,F↵ TRAP§ ¦ DIVISION_BY_ZERO
          §F «POP 0,0»¶Main PUSHGO $0,F↵ TRAP§ ¦ CODE_IN_DATA_SEGMENT
          §A OCTA 1,2↵ LOC Data_Segment+8↵B «OCTA 3»↵ OCTA 4¶Main TRAP§ ¦ OVERLAPPING_LOCATIONS
          §S BYTE "hi",0↵Main GETA $255,S↵ «TRAP 0,#24,0»↵ TRAP 0,Fputs,StdOut↵ TRAP§ ¦ UNKNOWN_TRAP
          """)
  void marksInBothDialects(String lines, Code code) {
    assertFinds(Marked.of(program(lines)), code);
    if (code != Code.OVERLAPPING_LOCATIONS && code != Code.BACKSLASH_ESCAPE) {
      assertFinds(Marked.in(Gnu.LANGUAGE, program(lines).replace(" TRAP\n", " TRAP 0\n")), code);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Main SET $3,9↵1H ADD $2,$2,$3↵ SUB $3,$3,1↵ BP $3,1B↵ TRAP",
        "Main XOR $2,$2,$2↵ INCL $3,1↵ TRAP",
        "zero IS $9↵Main CMP $2,$0,zero↵ TRAP",
        "F LDB $2,$0,$1↵ INCL $1,1↵ BNZ $2,F↵ SET $0,$1↵ POP 1,0↵Main LDO $3,$1,0↵ PUSHJ $2,F↵"
            + " TRAP",
        "F BZ $0,1F↵ SET $0,$1↵1H POP 1,0↵Main SET $3,0↵ PUSHJ $2,F↵ SET $3,1↵ SET $4,1↵ PUSHJ"
            + " $2,F↵ TRAP",
        "F SET $5,1↵ GO $4,$4,0↵Main GETA $4,F↵ GO $4,$4,0↵ ADD $2,$5,1↵ TRAP",
        "F BZ $1,1F↵ DIV $0,$0,$1↵1H POP 1,0↵Main SET $1,4↵ SET $2,0↵ PUSHJ $0,F↵ TRAP",
        "A BYTE \"Title\"↵N BYTE 10,0¶Main LDA $255,A↵ TRAP 0,Fputs,StdOut↵ LDA $255,N↵ TRAP"
            + " 0,Fputs,StdOut↵ TRAP",
        "S BYTE \"hi\",0↵P OCTA S¶Main LDO $255,P↵ TRAP 0,Fputs,StdOut↵ TRAP",
        "S BYTE \"hi\",0↵Main SET $255,S↵ TRAP 0,Fputs,StdOut↵ TRAP",
        "A LOC @+16¶Main LDA $255,A↵ STO $1,$255,0↵ STCO 1,$255,8↵ TRAP 0,Fwrite,StdOut↵ TRAP",
        "S BYTE \"C:\\new\",0,\"\\newline\",0¶Main TRAP",
        "A OCTA 0↵ LOC A↵ OCTA 5¶Main TRAP",
        "Sort SET $0,1↵ POP↵Main IS Sort",
        " LOC 0↵ OCTA 5↵ LOC #100↵Main LDO $4,$2,0↵ TRAP",
        "B TETRA \"  \",10,0¶Main LDA $255,B↵ TRAP 0,Fputs,StdOut↵ TRAP",
        "Main SET $3,9↵1H MUL $2,$2,10↵ ADD $2,$2,$3↵ SUB $3,$3,1↵ BP $3,1B↵ TRAP",
        "P OCTA 0¶Main LDO $2,$1,0↵ STO $2,P↵ LDO $255,P↵ TRAP 0,Fputs,StdOut↵ TRAP",
        "Main PUSHJ $0,Die↵Die TRAP",
        "F ADD $0,$5,$7↵ SET $255,$0↵ TRAP 0,Fputs,StdOut↵ POP 1,0"
      })
  void soundCodeGetsNoWarning(String lines) {
    assertThat(Marked.of(program(lines)).findings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '§',
      textBlock =
          """
          §t IS $2↵F MUL $0,$0,$0↵ POP 1,0↵Main SET t,1↵ PUSHJ t,F↵ TRAP§ ¦ Main SET t+1,1
          §S BYTE "hi",0¶Main LDO $255,S↵ TRAP 0,Fputs,StdOut↵ TRAP§ ¦ Main LDA $255,S
          §S BYTE "hi",0¶Main LDA $255,S↵ TRAP 0,Fputs,StdIn↵ TRAP§ ¦ TRAP 0,Fputs,StdOut
          §S BYTE "hi",0¶Main LDA $255,S↵ TRAP Fputs,StdErr↵ TRAP§ ¦ TRAP 0,Fputs,StdErr
          §S BYTE "tick"↵Main GETA $255,S↵ TRAP 0,Fputs,StdOut↵ TRAP§ ¦ BYTE "tick",0
          §S BYTE "\\na\\n\\nb\\n",0¶Main TRAP§ ¦ BYTE 10,"a",10,10,"b",10,0
          §F ADD $0,$0,$0↵Main SET $1,1↵ PUSHJ $0,F↵ TRAP§ ¦ POP 1,0↵Main
          §Main PUSHJ $0,F % call↵F POP 0,0§ ¦ % call↵     TRAP 0,Halt,0↵F
          §Main POP 0,0§ ¦ Main TRAP 0,Halt,0
          § LOC Data_Segment↵Main TRAP§ ¦ LOC #100↵Main
          """)
  void aFixLeavesNoWarning(String lines, String expected) {
    String mended = Marked.of(program(lines)).mended();
    assertThat(mended).contains(expected.replace('↵', '\n'));
    assertThat(Marked.of(mended).findings()).isEmpty();
  }

  @Test
  void anUnprintedEscapeAndADivisionInMixHaveARelatedPlace() {
    Marked string = Marked.of(program("S BYTE \"a\\n\",0¶Main LDA $1,«S»↵ TRAP"));
    Marked division = Marked.in(Mixal.FREE, " ORIG 100\nGO DIV «=0=»\n HLT\n END GO\n");
    for (Marked source : List.of(string, division)) {
      assertThat(source.findings().get(0).related())
          .map(Diagnostic.Related::span)
          .isEqualTo(source.spans());
    }
  }

  @Test
  void gnuDirectivesAreUnderstood() {
    String print = "Main: GETA $255,S\n TRAP 0,Fputs,StdOut\n";
    assertFinds(
        Marked.in(Gnu.LANGUAGE, " .text\nS: «.ascii \"tic\\n\"»\n" + print + " TRAP 0\n"),
        Code.UNTERMINATED_STRING);
    assertFinds(Marked.in(Gnu.LANGUAGE, " .data\nMain: «TRAP 0»\n"), Code.CODE_IN_DATA_SEGMENT);
    assertThat(Marked.in(Gnu.LANGUAGE, " .global main\nmain: SET $0,0\n POP 1,0\n").findings())
        .isEmpty();
  }

  @Test
  void mixHasTheLintsThatApplyToIt() {
    assertFinds(
        Marked.in(Mixal.FREE, " ORIG 100\nGO ENTA 0\n «DIV =0=»\n HLT\n END GO\n"),
        Code.DIVISION_BY_ZERO);
    assertFinds(
        Marked.in(Mixal.FREE, " ORIG 100\nGO ENTA 0\n HLT\n ORIG 100\n «CON 1»\n CON 2\n END GO\n"),
        Code.OVERLAPPING_LOCATIONS);
  }

  @Test
  void theNumbersOfATripAreNoRegisters() {
    assertThat(Marked.of(program("Main TRIP 1,3,232↵ TRAP")).findings()).isEmpty();
    assertFinds(Marked.of(program("Main TRIP 1,«$3»,232↵ TRAP")), Code.UNSET_REGISTER);
  }
}
