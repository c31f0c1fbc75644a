package dev.mmixls.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Programs have `|` between their lines, and a comment `!` on the line that is to be blamed. */
class RunCheckTest {
  private static final Pattern FINDING =
      Pattern.compile("(?m):(\\d+):\\d+: warning: .* \\[([a-z-]+)]$");
  private static final String DIVIDES = " LOC 256|Main SET $1,9| DIV $255,$1,0";

  @TempDir Path folder;

  private Path write(String name, String lines) throws IOException {
    return Files.writeString(folder.resolve(name), lines.replace('|', '\n') + "\n");
  }

  private void expect(String code, String name, String lines) throws IOException {
    Path file = write(name, lines);
    Run plain = Run.of("run", "-s", "--max-instructions", "5000", file);
    Run checked = Run.of("run", "--check", "-s", "--max-instructions", "5000", file);
    long line =
        lines.chars().limit(lines.indexOf('!') + 1L).filter(each -> each == '|').count() + 1;
    assertThat(plain.err()).doesNotContain("error:");
    assertThat(
            FINDING
                .matcher(checked.err())
                .results()
                .map(each -> each.group(1) + " " + each.group(2)))
        .as(checked.err())
        .isEqualTo(code.equals("nothing") ? List.of() : List.of(line + " " + code));
    assertThat(checked.out()).isEqualTo(plain.out());
    assertThat(checked.status()).isEqualTo(plain.status());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
              array-overrun; A OCTA 1,2,3|B OCTA 9; Main LDA $1,A| SET $2,4|1H LDO $3,$1,0 !| ADD $1,$1,8| SUB $2,$2,1| BP $2,1B
              array-overrun; A BYTE 1,2,3; Main LDA $1,A| SET $2,0|1H LDB $3,$1,$2 !| ADD $2,$2,1| CMP $3,$2,4| BN $3,1B
              array-overrun; Z OCTA 0|A OCTA 1,2,3; Main LDA $1,A| SET $2,24|1H SUB $2,$2,8| LDO $3,$1,$2 !| BNN $2,1B
              array-overrun; A LOC @+32|B OCTA 1; Main LDA $1,A| SET $2,0|1H 8ADDU $3,$2,$1| STO $2,$3,0 !| ADD $2,$2,1| CMP $3,$2,4| BNP $3,1B
              array-overrun; A IS @| LOC @+16|B OCTA 1; Main LDA $1,A| SET $2,16| STO $2,$1,$2 !
              array-overrun; A TETRA 1,2|B TETRA 3; At SL $1,$1,2| LDT $0,$0,$1 !| POP 1,0|Main LDA $3,A| SET $4,2| PUSHJ $2,At
              array-overrun; A BYTE 0|B BYTE 1; Main LDA $1,A| SET $2,2|1H STB $2,$1,0 !| INCL $1,1| SUB $2,$2,1| BP $2,1B
              array-overrun; A OCTA 1,2|P OCTA A; Main LDOU $1,P| SET $2,16| LDO $3,$1,$2 !
              nothing; A OCTA 1,2|B OCTA 3,4; Main LDA $1,A| SET $2,24|1H LDO $3,$1,$2| SUB $2,$2,8| BNN $2,1B
              nothing; A OCTA 1,2|End OCTA 3; Main LDA $1,End| NEG $2,16|1H LDO $3,$1,$2| ADD $2,$2,8| BN $2,1B
              nothing; Z OCTA 0,0|A OCTA 1,2; Main LDA $1,A-8| SET $2,16|1H LDO $3,$1,$2| SUB $2,$2,8| BP $2,1B| LDO $3,Z
              nothing; A OCTA 1,2|ALast OCTA 3; Main LDA $1,A| LDA $2,ALast|1H LDO $3,$1,0| ADDU $1,$1,8| CMP $3,$1,$2| BNP $3,1B
          nothing; A OCTA 1,2|B OCTA 3,4; Main LDA $1,A| LDA $2,B| SUBU $2,$2,$1| LDO $3,$1,$2
          nothing; Heap IS @; Main LDA $1,Heap| LDO $2,$1,200
              stray-access; A OCTA 1; Main LDA $1,A| INCL $1,4000| LDO $2,$1,0 !
              stray-access; A OCTA 1; Main SET $1,4000| LDO $2,$1,0 !
              nothing; A OCTA 1; Main SET $1,4000| STO $1,$1,0| LDO $2,$1,0
              null-link; A OCTA 0,7; Main LDOU $1,A| STCO 5,$1,16 !
              unaligned-access; A TETRA 1,2,3; Main LDA $1,A| LDT $2,$1,2 !
              nothing; A OCTA 1,2,3; Main LDA $1,A| SET $2,24| SR $2,$2,1| LDO $3,$1,$2
              register-lost; A OCTA 1; F POP 0,0|Main SET $5,1| PUSHJ $2,F| PUSHJ $2,F| ADD $255,$5,1 !
              register-lost; A OCTA 1; F SET $0,1| POP 0,0|Main PUSHJ $2,F| SET $255,$2 !
              nothing; A OCTA 1; F BZ $0,1F| POP 1,0|1H POP 0,0|Main SET $3,0| PUSHJ $2,F| SET $255,$2
              nothing; A OCTA 1; F SET $0,1| SET $1,2| POP 2,0|Main SET $2,1| PUSHJ $3,F| ADD $2,$2,$3| ADD $255,$2,$4
              unset-register; A OCTA 1; F ADD $0,$0,$1 !| POP 1,0|Main SET $3,1| PUSHJ $2,F
              unset-register; A OCTA 1; Main SET $2,3| MUL $3,$3,$2 !
              nothing; A OCTA 1; Main SET $2,3| ADD $3,$3,$2| XOR $4,$4,$4| ADD $255,$3,$4
              integer-overflow; A BYTE 1; Main SET $2,300| STB $2,A !
              nothing; A BYTE 1; Main SET $2,300| STBU $2,A
              nothing; A BYTE 1; Main SET $2,300| STB $2,A| GET $3,rA
              division-by-zero; A OCTA 0; Main LDO $2,A| DIVU $3,$0,$2 !
              wrong-return; A OCTA 1; G POP 0,0|F PUSHJ $0,G| POP 0,0 !|Main PUSHJ $2,F
              wrong-return; A OCTA 1; G POP 0,0|F PUSHJ $1,G| GET $0,rJ| PUT rJ,$0| POP 0,0 !|Main PUSHJ $2,F
              nothing; A OCTA 1; F GET $0,rJ| ADDU $0,$0,4| PUT rJ,$0| POP 0,0|Main PUSHJ $2,F| SWYM
              nothing; A OCTA 1; Main GETA $2,1F| SETML $3,#fd00| STTU $3,$2,0|1H SET $4,1
              code-overwritten; A OCTA 1; Main SET $2,#10c| SETML $3,#fd00| STTU $3,$2,0 !| SET $4,1
              nothing; A OCTA 4,8|Stop OCTA -1; Main LDA $1,A|1H LDO $2,$1,0| ADDU $1,$1,8| BNN $2,1B
              nothing; A OCTA 4,8|Key OCTA 5; Main LDA $1,A| LDO $3,Key|1H LDO $2,$1,0| CMP $2,$2,$3| BZ $2,2F| INCL $1,8| JMP 1B|2H SWYM
              array-overrun; A OCTA 4,8|B OCTA 1|C OCTA -1; Main LDA $1,A|1H LDO $2,$1,0 !| ADDU $1,$1,8| BNN $2,1B
              array-overrun; A OCTA 4,8|B OCTA 1; Main LDA $1,A| SET $3,3|1H LDO $2,$1,0 !| BN $2,2F| INCL $1,8| SUB $3,$3,1| BP $3,1B|2H SWYM
              nothing; A OCTA 1,2; Main LDA $1,A|1H 8ADDU $3,$2,$1| LDO $4,$3,0| INCL $2,1| CMP $4,$2,2| BN $4,1B
              unset-register; A OCTA 1; Main SET $1,3|1H ADD $3,$1,$2 !| SUB $1,$1,1| BP $1,1B
              overlapping-locations; A OCTA 1; Main SET $255,1| LOC #100| SET $255,2 !
              nothing; A BYTE "1 add",10|B BYTE "> ",0; Main LDA $255,A| TRAP 0,Fputs,StdOut
              nothing; A BYTE "a"|B BYTE 10,0; Main LDA $255,A| TRAP 0,Fputs,StdOut
              unterminated-string; A BYTE "a"|B BYTE "bc",0; Main LDA $255,A| TRAP 0,Fputs,StdOut !
              trap-argument; A BYTE "abcdefghijk",0; Main LDA $255,A| TRAP 0,Fwrite,StdOut !
          """)
  void mmix(String code, String data, String text) throws IOException {
    expect(
        code,
        "a.mms",
        " LOC Data_Segment| GREG @|" + data + "| LOC #100|" + text + "| TRAP 0,Halt,0");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          array-overrun; S ENT1 0|1H STZ A,1 !| INC1 1| CMP1 =2=| JLE 1B
          nothing; S ENT1 1|1H STZ A,1| DEC1 1| J1NN 1B
          null-link; S LD1 B| LDA 1,1 !
          division-by-zero; S ENTA 0| ENTX 5| DIV B !
          integer-overflow; S LDA =1073741823=| ADD A !
          nothing; S LDA =1073741823=| ADD A| JOV *+1
          unset-register; S CMPX A !
          division-by-zero; S LDA A| STA B(1:1)| FDIV B !
          integer-overflow; S LDA A| FMUL A !
          nothing; S LDA A| FLOT| STA B| FDIV B| FCMP B| FIX
          stray-access; T ORIG 0|S LDA A| FCMP B !
          nothing; T ORIG 0|S LDA A| STZ 0| FCMP B
          """)
  void mix(String code, String text) throws IOException {
    expect(code, "a.mixal", " ORIG 100|A CON 1| CON 2|B CON 0|" + text + "| HLT| END S");
  }

  @Test
  void aReportNamesTheValuesTheirLinesAndTheCalls() throws IOException {
    Path file =
        write(
            "a.mms",
            "n IS $0| LOC 256|F DIV n,$1,n| POP 1,0|Main SET $3,0| SET $4,7| PUSHJ $2,F| TRAP"
                + " 0,Halt,0");
    assertThat(Run.of("run", "--check", file).err())
        .contains("divides 7 by n ($0)", ":5:1: n ($0) became 0 here", ":7:2: called from here");
  }

  @Test
  void aResultOfATrapIsNotTakenForANumberToPrint() throws IOException {
    Path file =
        write("a.mms", " LOC 256|Main TRAP 0,Ftell,StdIn| TRAP 0,Fputs,StdOut| TRAP 0,Halt,0");
    assertThat(Run.of("run", "--check", file).err()).contains("the result of an earlier TRAP");
  }

  @Test
  void aStartInTheDataSegmentIsBlamedOnItself() throws IOException {
    assertThat(Run.of("run", write("a.mms", " LOC Data_Segment|Main SET $1,1")).err())
        .contains("location #2000000000000000")
        .doesNotContain("location #0");
  }

  @Test
  void findingsAreSilencedAndRegraded() throws IOException {
    Path silenced = write("a.mms", DIVIDES + " % mmixls:ignore division-by-zero| TRAP 0,Halt,0");
    assertThat(Run.of("run", "--check", silenced).err()).isEmpty();
    write("mmixls.json", "{\"diagnostics\": {\"division-by-zero\": \"error\"}}");
    Run run = Run.of("run", "--check", write("b.mms", DIVIDES + "| TRAP 0,Halt,0"));
    assertThat(run.err()).contains(":3:2: error: ");
    assertThat(run.status()).isZero();
  }

  @Test
  void anObjectFileIsCheckedEvenWithoutItsSource() throws IOException {
    Path source = write("a.mms", DIVIDES + "| TRAP 0,Halt,0");
    Run.of("asm", source);
    Files.delete(source);
    assertThat(Run.of("run", "--check", folder.resolve("a.mmo")).err())
        .contains("a.mms:3:1: warning: ", "[division-by-zero]");
  }

  @Test
  void aStopWithoutSourceNamesTheLineThatLedThere() throws IOException {
    assertThat(Run.of("run", write("a.mms", DIVIDES)).err())
        .contains("halted at location #108, reached from ", "a.mms:3: nothing was assembled");
    assertThat(Run.of("run", write("b.mms", " LOC 256|Main JMP 4096| SWYM")).err())
        .contains("b.mms:2: ");
    Path faulty =
        write(
            "c.mms",
            " LOC 256|Main SET $1,4096| SETML $2,#fc00| INCL $2,99| STTU $2,$1,0| GO $3,$1,0");
    assertThat(Run.of("run", faulty).err())
        .contains("stopped at location #1000, reached from ", "c.mms:6: ");
    assertThat(Run.of("run", write("d.mms", DIVIDES + "| TRAP 0,Halt,0")).err()).isEmpty();
  }
}
