package dev.mmixls.core.mmix.gnu;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mmixls.core.Marked;
import dev.mmixls.core.Programs;
import dev.mmixls.core.mmix.lint.MmixLinter;
import dev.mmixls.core.model.Analysis;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Diagnostic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What as and ld 2.40 take and refuse. In a program, ↵ ends a line and ‖ a file. */
class LinkerRulesTest {
  private static Analysis link(String program) {
    return Programs.whole(Gnu.LANGUAGE, program.replace('↵', '\n').split("‖", -1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '§',
      textBlock =
          """
          § .data↵ BYTE 1↵ LOC @+(16-@)↵v BYTE 5↵ .text↵Main LDA $255,v↵ TRAP§ ¦ 16
          § .data↵ OCTA 1‖ .data↵ BYTE 1↵ LOC @+(16-@)↵v BYTE 5↵ .text↵Main LDA $255,v↵ TRAP§ ¦ 24
          §Main SET $255,0↵ SETL $255,v-Main↵ TRAP↵ LOC @+(32-@)↵v BYTE 1§ ¦ 32
          §Main SETL $255,v-Main↵ TRAP↵ .space 40-@↵v BYTE 1§ ¦ 40
          §Main SETL $255,v-Main↵ TRAP↵ LOC (@+15)/16*16↵v BYTE 1§ ¦ 16
          § LOC #104↵Main SETL $255,v-Main↵ TRAP↵ LOC (@+15)&-16↵v BYTE 1§ ¦ 16
          §Main LDO $1,s↵ SRU $255,$1,56↵ TRAP↵s OCTA __Stack_start§ ¦ 96
          § SWYM↵ .global _start↵_start GETA $255,Main↵ AND $255,$255,255↵ TRAP§ ¦ 4
          § GETA $1,Main↵ SRU $255,$1,4↵ TRAP§ ¦ 16
          § .global _start↵_start SET $253,1↵ GET $255,rG↵ TRAP↵ LOCAL 240§ ¦ 255
          § .global _start↵main SET $0,4↵ POP 1,0↵_start PUSHJ $0,main↵ ADD $255,$0,1↵ TRAP§ ¦ 5
          § SET $254,1↵ GET $255,rG↵ TRAP§ ¦ 255
          §Main LDTU $1,t↵ SRU $255,$1,8↵ AND $255,$255,255↵ TRAP 0,0↵t TRIP 1,#0701§ ¦ 7
          §a GREG 1↵b GREG 2↵Main SET $255,a-8↵ TRAP§ ¦ 2
          §a GREG 1↵Main SET $255,$254↵ TRAP‖b GREG 2↵c GREG 3§ ¦ 2
          §Main LDA $1,#1000↵ LDA $1,#2000↵ SRU $255,$254,8↵ TRAP§ ¦ 32
          § LOC #101↵Main GETA $1,x↵ AND $255,$1,255↵ TRAP↵x WYDE 1§ ¦ 16
          § LOCAL 40↵ LOC Data_Segment↵ OCTA 1↵ LOC #100↵Main SET $255,1↵ TRAP§ ¦ 1
          § LOC Data_Segment↵ .quad 1‖ LOC Data_Segment↵x OCTA 2↵ LOC #100↵Main LDO $255,x↵ TRAP§ ¦ 2
          § .rept 222↵ GREG↵ .endr‖ GREG↵Main GET $255,rG↵ TRAP§ ¦ 32
          """)
  void runs(String program, int status) {
    assertThat(Programs.transcript(link(program), "")).isEqualTo("exit " + status + "\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '§',
      textBlock =
          """
          §r GREG 5↵Main LDA $1,r-5§ ¦ cannot link `r-5`
          §r GREG 5↵s IS r↵Main ADD $1,1+s,2§ ¦ cannot link `1+s`
          § .global r↵r GREG 5‖Main LDO $1,r§ ¦ third operand
          § LOC #101↵ BYTE 1↵Main TRAP§ ¦ needs a multiple of 4
          § LOC Data_Segment+1↵ TETRA 1↵ OCTA 2↵ .text↵Main TRAP§ ¦ needs a multiple of 8
          § LOC #102↵ .p2align 0↵Main TRAP§ ¦ needs a multiple of 4
          § .data↵ LOCAL 40↵ .text↵Main TRAP‖ .data↵ OCTA 1§ ¦ puts none in `.data`
          §Main TRAP↵ .rept 223↵ GREG 1↵ .endr§ ¦ at most 222
          § LOC Data_Segment↵ OCTA 1‖ LOC Data_Segment↵ OCTA 2↵ .text↵Main TRAP§ ¦ only one start
          § LOC #100↵ SWYM‖ LOC #100↵Main TRAP§ ¦ only one start
          §__.MMIX.start..data IS #104↵Main SWYM↵ TRAP↵ .data↵ TETRA 1§ ¦ overlaps `.text` (#100 to #107)
          § .section t↵ .space 300‖ .section t,"aw"↵ .text↵Main TRAP§ ¦ same flags
          §Main PUSHJ $0,printf↵ GETA $0,saved§ ¦ No file of the program defines `saved`
          §Main TRAP 1,65536§ ¦ 0 to 65535
          """)
  void refuses(String program, String cause) {
    assertThat(link(program).diagnostics())
        .filteredOn(Diagnostic::isError)
        .singleElement()
        .satisfies(error -> assertThat(error.message()).contains(cause));
  }

  @Test
  void aPartOfACProgramKeepsItsStackPointerAcrossCalls() {
    String part = " .global f\nf SUBU $254,$254,8\n PUSHJ $1,g\n LDO $0,$254,0\n JMP h\ng POP\n";
    assertThat(new MmixLinter().check(Marked.in(Gnu.LANGUAGE, part).analysis()))
        .noneMatch(each -> each.code() == Code.REGISTER_LOST);
  }

  @Test
  void exitCallsTheLatestHandlerFirstAndThenTheDestructors() {
    String program =
        """
        main GET $0,rJ
         GETA $2,a; PUSHJ $1,atexit
         GETA $2,b; PUSHJ $1,atexit
         PUT rJ,$0
         SET $0,$1
         POP 1,0
         .irp name,a,b,c
        \\name GETA $255,1f
         TRAP 0,Fputs,StdOut
         POP
        1: .asciz "\\name"
         .p2align 2
         .endr
         .section .dtors
         OCTA c
        """;
    assertThat(Programs.transcript(link(program), "")).isEqualTo("bacexit 0\n");
  }
}
