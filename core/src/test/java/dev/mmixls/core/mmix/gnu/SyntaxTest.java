package dev.mmixls.core.mmix.gnu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.mmixls.core.Marked;
import dev.mmixls.core.Programs;
import dev.mmixls.core.mmix.mmo.BadObjectFile;
import dev.mmixls.core.mmix.mmo.ObjectFile;
import dev.mmixls.core.model.Analysis;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Diagnostic;
import dev.mmixls.core.model.Severity;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The expected bytes and verdicts are those of GNU as 2.40. */
class SyntaxTest {
  @Test
  void anOmittedOperandOfByteIsAZeroWithAWarning() {
    String program = "Main TRAP\n BYTE%s\n BYTE 1,%s,2\n BYTE 3\n";
    Analysis omitted = Programs.whole(Gnu.LANGUAGE, program.formatted("", ""));
    assertThat(omitted.diagnostics())
        .hasSize(2)
        .allMatch(each -> each.severity() == Severity.WARNING && each.message().contains("2.40"));
    assertThat(omitted.objectFile(0))
        .isEqualTo(Programs.whole(Gnu.LANGUAGE, program.formatted(" 0", "0")).objectFile(0));
  }

  @Test
  void aStructGivesOneError() {
    String program =
        "Main SWYM\n"
            + " .struct 0\n"
            + "a: .struct a+4\n"
            + "b: .space 4\n"
            + " .set size,.\n"
            + "c: .text\n"
            + "d SET $1,b\n"
            + " LDO $1,$2,c\n"
            + " ADD $1,$1,size\n"
            + " SET $1,d\n";
    assertThat(Programs.whole(Gnu.LANGUAGE, program).diagnostics())
        .extracting(each -> each.span().line())
        .containsExactly(1, 9);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '§',
      textBlock =
          """
          § .byte 1<<2+1,6-2&3,010,-8/2,1==1,1|2+4,1||0&&0,3^1*2,[1+2]*2,1<>1§ ¦ 05 04 08 fc ff 07 01 01 06 00
          § .byte 0x1F,#1f,0b101,'a,'a','\\n,'%,';§ ¦ 1f 1f 05 61 61 0a 25 3b
          § ADD $1 , $2 , 3 + 4 a comment; SWYM§ ¦ 21 01 02 07
          § set $1,2 /* c */ ; SWYM 1,258 ! d§ ¦ e3 01 00 02 fd 01 01 02
          §/* a↵ b */ POP↵ # c↵ * d§ ¦ f8 00 00 00
          § .ascii "a\\n\\101\\x41\\"" "b"↵ .asciz "c","d"§ ¦ 61 0a 41 41 22 62 63 00 64 00
          § BYTE 1↵ WYDE "ab"↵ .byte 2↵ .short 3↵ TETRA§ ¦ 01 00 00 61 00 62 02 00 03 00 00 00 00 00 00 00
          § .byte x↵ .set x,1↵ .byte x↵ x = x+1↵ .byte x§ ¦ 01 01 02
          § .byte 1↵ .balign 4,9↵ .byte 2↵ .p2align 4,,2↵ .byte 3§ ¦ 01 09 09 09 02 03
          § .space e-s,7↵s .byte 1↵e .fill 2,2,258↵ .org 7↵ .byte 5§ ¦ 07 01 01 02 01 02 00 05
          § .float 1.5↵ .uleb128 300↵ .sleb128 -1§ ¦ 3f c0 00 00 ac 02 7f
          § .text 1↵ .byte 1↵ .text 0↵ .byte 2↵ .pushsection .data↵ .popsection↵ .byte 3§ ¦ 02 03 01
          §1: JMP 1b↵1H JMP 1F↵1H JMP 1B§ ¦ f0 00 00 00 f0 00 00 01 f1 ff ff ff
          § PREFIX a↵ PREFIX b↵c IS 7↵ PREFIX :↵ .byte abc§ ¦ 07
          § .macro m a,b=2↵ .byte \\a,\\b,\\@↵ .endm↵ m 1 3↵ M b=4,a=1↵ m 1 + 1§ ¦ 01 03 00 01 04 01 02 02 02
          § .macro m n↵ .byte \\n↵ .ifeq \\n↵ .exitm↵ .endif↵ m "(\\n-1)"↵ .endm↵ m 2§ ¦ 02 01 00
          § .irpc c,12↵x\\c\\(): .byte \\c↵ .endr↵ .irp v,3 4↵ .byte \\v↵ .endr↵ .byte x2-x1§ ¦ 01 02 03 04 01
          § .if 0↵ nonsense↵ .elseif 1↵ .byte 1↵ .else↵ .byte 2↵ .endif↵ .ifc a,a↵ .byte 3↵ .endif§ ¦ 01 03
          §a GREG 5↵b GREG 5↵c GREG↵ SET b,c§ ¦ c1 fe fd 00
          § LDO $1,x+8↵ GREG x↵ LDO $1,x+300↵ .data↵x OCTA§ ¦ 8d 01 fe 08 8d 01 fd 00
          § GETA $1,x↵ .data↵x OCTA§ ¦ e3 01 00 00 e6 01 00 00 e5 01 00 00 e4 01 20 00
          § BZ $1,x↵ .data↵x OCTA§ ¦ 5a 01 00 06 e3 ff 00 00 e6 ff 00 00 e5 ff 00 00 e4 ff 20 00 9f ff ff 00
          § .weak w↵ .byte w+1↵ .file "a"↵ .type w,@function↵ .end↵ nonsense§ ¦ 01
          """)
  void assembles(String lines, String bytes) throws BadObjectFile {
    Analysis analysis = Programs.whole(Gnu.LANGUAGE, "Main\n" + lines.replace('↵', '\n') + "\n");
    Map<Long, Integer> tetras = ObjectFile.read(analysis.objectFile(0)).tetras();
    byte[] expected = HexFormat.ofDelimiter(" ").parseHex(bytes);
    ByteBuffer loaded = ByteBuffer.allocate(expected.length + 8);
    for (long address = 0x100; loaded.remaining() >= 4; address += 4) {
      loaded.putInt(tetras.getOrDefault(address, 0));
    }
    assertThat(analysis.diagnostics()).isEmpty();
    assertThat(loaded.array()).isEqualTo(Arrays.copyOf(expected, expected.length + 8));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '§',
      textBlock =
          """
          § «lab:» SWYM§ ¦ indented-label ¦ even with its colon
          §«.L1:» SWYM§ ¦ bad-label ¦ starts with a dot
          §x «=» 5§ ¦ syntax ¦ Indent the line
          §x«:» IS 3§ ¦ bad-label ¦ Remove it
          §x «is» 3§ ¦ unknown-opcode ¦ upper case
          § «.incbin» "a"§ ¦ unsupported ¦ `.incbin`
          § «.bytte» 1§ ¦ unknown-opcode ¦ `.byte`
          § .byte 5 «comment»§ ¦ syntax ¦ needs its `%`
          § SET $1,«2 * a» comment§ ¦ syntax ¦ start a comment with `%`
          § SET $1,2 «//» a§ ¦ syntax ¦ has no `//`
          § .quad «Main*2»§ ¦ syntax ¦ only the linker knows
          § BYTE «x»↵x IS 3§ ¦ future-reference ¦ use `.byte`
          § BYTE «-1»§ ¦ out-of-range ¦ takes negative numbers
          § SET $1,«x»↵x IS 3§ ¦ future-reference ¦ write `SETL`
          § ADD «1»,$2,3§ ¦ register-expected ¦ `$1`
          § .byte «09»§ ¦ bad-constant ¦ octal
          §x IS 3↵«x» IS 3§ ¦ duplicate-symbol ¦ already defined
          §1: JMP «1B»§ ¦ undefined-symbol ¦ `1H`
          § PREFIX a:↵ GET $1,«rJ»§ ¦ undefined-symbol ¦ `:rJ` exists
          § LOC #200↵ LOC «#180»§ ¦ bad-location ¦ backwards
          § .set c,«c+1»§ ¦ future-reference ¦ circle
          §s «.space» e-s+1↵e§ ¦ bad-location ¦ never settle
          § .bss↵ «.byte» 1§ ¦ bad-directive ¦ only zeros
          § «.if» 1§ ¦ bad-nesting ¦ no `.endif`
          § .if «x»↵ .endif↵x IS 1§ ¦ future-reference ¦ known by this line
          § «.macro» m§ ¦ bad-nesting ¦ no `.endm`
          § .macro m a↵ .endm↵ m 1 «comment»§ ¦ bad-macro ¦ only 1 parameter
          § .macro m a↵ SET $1,\\a↵ .endm↵ «m 70000»§ ¦ out-of-range ¦ 65535
          § .include «"none.s"»§ ¦ missing-include ¦ none.s
          § «.error "no"»§ ¦ user-message ¦ no
          § BYTE «“»a”§ ¦ pasted-character ¦ curly quote
          § LOCAL «$254»↵ GREG§ ¦ too-many-globals ¦ not local
          § .macro m↵ m↵ m↵ .endm↵ «m»§ ¦ limit ¦ 400 deep
          § «.rept» 1000000↵ .rept 1000000↵ SWYM↵ .endr↵ .endr§ ¦ limit ¦ expands to more
          § .space «1<<40»§ ¦ limit ¦ 4 GiB
          """)
  void reportsOneError(String lines, String code, String says) {
    Marked source = Marked.in(Gnu.LANGUAGE, "Main SWYM\n" + lines.replace('↵', '\n') + "\n");
    assertThat(source.findings())
        .singleElement()
        .satisfies(
            error -> {
              assertThat(List.of(error.code().id(), error.severity(), error.span()))
                  .containsExactly(code, Severity.ERROR, source.spans().get(0));
              assertThat(error.message()).contains(says);
            });
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '§',
      textBlock =
          """
          § lab: SWYM§ ¦ §lab: SWYM§
          §SET $1,2§ ¦ SET $1,2
          §x: IS 3§ ¦ x IS 3
          § .globel Main§ ¦ .global Main
          § SET $1,-5§ ¦ NEG $1,5
          § PREFIX a:↵ GET $1,rJ↵ PREFIX :§ ¦ $1,:rJ
          """)
  void theFirstFixMendsTheProgram(String lines, String shows) {
    String mended =
        Marked.in(Gnu.LANGUAGE, "Main SWYM\n" + lines.replace('↵', '\n') + "\n TRAP\n").mended();
    assertThat(mended).contains(shows);
    assertThat(Marked.in(Gnu.LANGUAGE, mended).findings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "main:\n\tpushq %rbp\n\tmovl $0,%eax\n\tpop %rbp\n\tsetl %al\n\tjmp .L2\n.L2:\n\tret\n",
        "_start:\n  mov r0, #1\n  add r0, r0, r1\n  svc #0\n",
        "main: addu $2,$3,$4\n or $2,$2,$0\n jr $31\n"
      })
  void aFileForAnotherProcessorGetsOneNote(String text) {
    assertThat(Marked.in(Gnu.LANGUAGE, text).findings())
        .extracting(Diagnostic::code, Diagnostic::severity)
        .containsExactly(tuple(Code.OTHER_DIALECT, Severity.INFORMATION));
    assertThat(Programs.whole(Gnu.LANGUAGE, text).hasErrors()).isTrue();
  }
}
