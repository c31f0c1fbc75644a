package dev.mmixls.core.mmix.gnu;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mmixls.core.Marked;
import dev.mmixls.core.Programs;
import dev.mmixls.core.model.Diagnostic;
import dev.mmixls.core.model.Symbol;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LinkingTest {
  private static String run(String... texts) {
    return Programs.transcript(Programs.whole(Gnu.LANGUAGE, texts), "ab", "one");
  }

  private static String firstError(String... texts) {
    return Programs.whole(Gnu.LANGUAGE, texts).diagnostics().get(0).message();
  }

  @Test
  void aSymbolBelongsToItsFileUnlessItIsGlobal() {
    assertThat(
            run(
                "n IS 3\n .global f\nf SET $0,n\n POP 1,0\n",
                "n IS 4\nMain PUSHJ $0,f\n ADD $255,$0,n\n TRAP\n"))
        .isEqualTo("exit 7\n");
    assertThat(firstError("f POP\n", "Main PUSHJ $0,f\n"))
        .contains("`f` belongs to 0 alone", ".global");
    assertThat(firstError(" .global f\nf POP\n", " .global f\nf POP\nMain TRAP\n"))
        .contains("defines it too");
  }

  @Test
  void anUndefinedSymbolIsAnErrorOnlyWhenLinking() {
    String text = "count OCTA\nMain LDO $1,cuont\n LDO $2,cuont\n TRAP\n";
    assertThat(Marked.in(Gnu.LANGUAGE, text).findings()).isEmpty();
    assertThat(Programs.whole(Gnu.LANGUAGE, text).diagnostics())
        .extracting(Diagnostic::message)
        .containsExactly("No file of the program defines `cuont`. Did you mean `count`?");
  }

  @Test
  void aStrongDefinitionWinsAndCommonOnesShare() {
    assertThat(
            run(
                " .weak v\n .comm c,8\n .global f\nf LDO $0,v\n STO $0,c\n POP\n .data\nv OCTA 1\n",
                " .global v\n .comm c,16\nMain PUSHJ $0,f\n LDO $255,c\n TRAP\n .data\nv OCTA 9\n"))
        .isEqualTo("exit 9\n");
  }

  @Test
  void theStartOfASegmentCanBeSet() {
    assertThat(
            Programs.whole(
                    Gnu.LANGUAGE,
                    " .global __.MMIX.start..text\n__.MMIX.start..text IS #400\nMain TRAP\n")
                .entryPoint()
                .value()
                .bits())
        .isEqualTo(0x400);
  }

  @Test
  void mainGetsItsArgumentsAStackAndRegistersBelowTheReservedOnes() {
    assertThat(
            run(
                """
                g GREG 40
                main SUBU $254,$254,8; STO $0,$254,0
                 GET $2,rJ
                 LDOU $4,$1,8; PUSHJ $3,puts
                 PUT rJ,$2
                 LDO $0,$254,0; ADDU $254,$254,8
                 ADD $0,$0,$230
                 POP 1,0
                """))
        .isEqualTo("one\nexit 42\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '§',
      textBlock =
          """
          %d|%5d|%-5d|%05d|%+d ¦ -7,42,42,-42,3 ¦ -7|   42|42   |-0042|+3
          %u %lu %hd %hhu ¦ -1,-1,65535,257 ¦ 4294967295 18446744073709551615 -1 1
          %x %#X %#o %p %.3d ¦ 255,255,8,16,5 ¦ ff 0XFF 010 0x10 005
          %c%3c %% %*d ¦ 65,66,3,1 ¦ A  B %   1
          %.4s|%7.2s| ¦ text,text ¦ %.4s|     %.|
          """)
  void printfFormats(String format, String arguments, String printed) {
    String[] values = arguments.split(",", -1);
    String loads =
        IntStream.range(0, values.length)
            .mapToObj(i -> " LDA $" + (i + 3) + "," + values[i] + "\n")
            .collect(Collectors.joining());
    assertThat(
            run(
                "main GETA $2,text\n"
                    + loads
                    + " PUSHJ $1,printf\n SET $2,$1\n PUSHJ $1,exit\ntext .asciz \""
                    + format
                    + "\"\n"))
        .isEqualTo(printed + "exit " + printed.length() + "\n");
  }

  @Test
  void printfTakesItsSeventeenthArgumentFromTheStack() {
    assertThat(
            run(
                "main SUBU $254,$254,8\n"
                    + " STCO 9,$254,0\n"
                    + " GETA $2,text\n"
                    + " .irp n,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17\n"
                    + " SET $\\n"
                    + ",1\n"
                    + " .endr\n"
                    + " PUSHJ $1,printf\n"
                    + " PUSHJ $1,abort\n"
                    + "text .asciz \""
                    + "%d".repeat(16)
                    + "\"\n"))
        .isEqualTo("1".repeat(15) + "9abort() was called\nexit 134\n");
  }

  @Test
  void theLibraryAlsoServesAProgramThatStartsAtMain() {
    assertThat(
            run(
                """
                 .macro call f,a,b=0,c=0
                 LDA $2,\\a
                 LDA $3,\\b
                 LDA $4,\\c
                 PUSHJ $1,\\f
                 .endm
                Main call memmove,s+2,s,4
                 call puts,s
                 call memcpy,s,s+4,2
                 call memset,s+2,'-,2
                 call puts,s
                 .rept 2
                 PUSHJ $2,getchar
                 PUSHJ $1,putchar
                 .endr
                 PUSHJ $0,getchar
                 call strlen,s
                 ADD $0,$0,$1
                 call memcmp,s+1,s,1
                 ADD $255,$0,$1
                 TRAP
                 .data
                s .asciz "123456"
                """))
        .isEqualTo("121234\n34--34\nabexit 6\n");
  }

  @Test
  void theLibraryIsLinkedOnlyWhereItIsNeeded() {
    assertThat(Programs.whole(Gnu.LANGUAGE, "Main PUSHJ $0,strlen\n TRAP\n").builtIns())
        .extracting(Symbol::name)
        .contains(":strlen")
        .doesNotContain(":printf", ":exit");
    assertThat(
            run(
                " .global strlen\nstrlen SET $0,5\n POP 1,0\n",
                "Main PUSHJ $0,strlen\n SET $4,0\n PUSHJ $1,memset\n SET $255,$0\n TRAP\n"))
        .isEqualTo("exit 5\n");
  }

  @Test
  void underTheGnuAbiArgumentsAreInGlobalRegisters() {
    assertThat(run("main GET $0,rJ\n LDOU $231,$232,8\n PUSHJ $1,strlen\n PUT rJ,$0\n POP 0,0\n"))
        .isEqualTo("exit 3\n");
  }

  @Test
  void equalLinesAssembleAsIfEachWereParsedAlone() {
    String body = " SET $1,2\n JMP #100\n LDO $1,#2000\n BZ $1,far\n ADD $1,$1,n\n ADD $1,$1,3\n";
    String text =
        "Main SWYM\n .set n,1\n"
            + body
            + " .set n,2\n"
            + body
            + " .space 300000\n"
            + body
            + "far TRAP\n";
    StringBuilder distinct = new StringBuilder();
    text.lines().forEach(line -> distinct.append(line + " % " + distinct.length() + "\n"));
    assertThat(Programs.whole(Gnu.LANGUAGE, text).diagnostics()).isEmpty();
    assertThat(Programs.whole(Gnu.LANGUAGE, text).objectFile(0))
        .isEqualTo(Programs.whole(Gnu.LANGUAGE, distinct.toString()).objectFile(0));
  }
}
