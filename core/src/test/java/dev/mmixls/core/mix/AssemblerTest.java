package dev.mmixls.core.mix;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.mmixls.core.Marked;
import dev.mmixls.core.Programs;
import dev.mmixls.core.mix.isa.Word;
import dev.mmixls.core.mix.mixal.Mixal;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AssemblerTest {
  private static List<String> strict(String statements) {
    return Decks.words(Mixal.STRICT, Decks.lines(statements + "| END 0"));
  }

  private static List<String> free(String statements) {
    return Decks.words(Mixal.FREE, Decks.lines(statements + "| END 0"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          -1+3;          2
          -1+5*20/6;     13
          1//3;          357913941
          1:3;           11
          *+4;           11
          ***;           49
          -0;            -0
          1,-1000(0:2);  -262144001
          -1000(0:2),1;  1
          """)
  void theValuesOfTheManual(String operand, String value) {
    assertThat(strict(" ORIG 7| CON " + operand))
        .containsExactly(
            Word.bytes(Word.of(value.equals("-0") ? Word.MINUS_ZERO : Long.parseLong(value)), 5));
  }

  @Test
  void instructionsHaveTheirFieldsAndDefaults() {
    assertThat(
            strict(
                " LDA 2000,2(0:3)| STJ 1| MOVE -1| ENTA -0| LDX 5,7:2| J3O 9| XOR 1| MSK 3| JMP"))
        .containsExactly(
            "+ 31 16 02 03 08",
            "+ 00 01 00 02 32",
            "- 00 01 00 01 07",
            "- 00 00 00 02 48",
            "+ 00 05 58 05 15",
            "+ 00 09 00 07 43",
            "+ 00 01 00 07 02",
            "+ 00 03 00 10 05",
            "+ 00 00 00 00 39");
  }

  @Test
  void literalsAndUndefinedSymbolsFollowTheProgram() {
    assertThat(strict(" STA TEMP| LDA =2=| LDA =1(0:3)=| LDX TEMP"))
        .isEqualTo(strict(" STA 6| LDA 4| LDA 5| LDX 6| CON 2| CON 4096| CON 0"));
    assertThat(strict(" LDA =-2,1(2:3)=")).endsWith("- 00 00 01 00 02");
  }

  @Test
  void aLocalSymbolNeverMeansItsOwnLine() {
    assertThat(strict("2H EQU 50|2H JMP 2B|2H JMP 2F|2H JMP 2B|123456789Q JMP 1A|1A NOP"))
        .isEqualTo(strict(" JMP 50| JMP 2| JMP 1| JMP 4| NOP"));
  }

  @Test
  void theFieldsOfACardAreWhereTheManualHasThem() {
    assertThat(
            strict(
                "A|                 COMMENT|                5|           HLT   REMARK|B         "
                    + " ORIG *+2| CON B"))
        .containsExactly(
            "+ 00 00 00 00 00", "+ 00 05 00 00 00", "+ 00 00 00 02 05", "+ 00 00 00 00 03");
    assertThat(strict(" CON " + "0+".repeat(33) + "12")).isEqualTo(strict(" CON 1"));
    assertThat(Decks.words(Mixal.STRICT, " NOP\n END 0\nNOT READ AT ALL\n")).hasSize(1);
  }

  @Test
  void alfIsPositionalOrQuoted() {
    assertThat(free("           ALF   FIVE| ALF \" FIVE\"|\tALF\t FIVE| alf _five"))
        .containsOnly("+ 00 06 09 25 05");
    assertThat(free(" ALF HELLO|A       ALF     HELLO   remark")).containsOnly("+ 08 05 13 13 16");
    assertThat(free(" ALF \"ΔΣΠ@'\"| ALF \"~[#@'\"| ALF \"∆∑∏@'\""))
        .containsOnly("+ 10 20 21 52 55");
    assertThat(strict(" ALF  %\"&@?")).containsExactly("+ 10 20 21 60 62");
  }

  @Test
  void theTextOfAnAlfStartsWhereTheProgramsOperandsDo() {
    assertThat(free("A     ORIG  0|      CON   0|      ALF   ABCD|      ALF       ("))
        .isEqualTo(free(" CON 0| ALF \"ABCD\"| ALF \"    (\""));
    assertThat(
            free("A       ORIG 0|        ALF     IJ|        ALF      K|        ALF        Blank"))
        .isEqualTo(free(" ALF \"   IJ\"| ALF \"    K\"| CON 0"));
  }

  @Test
  void textFarToTheRightIsARemarkUnlessItReadsAsCode() {
    String deck =
        """
        N          LDA  N               Load it and
                                        add one to it
                                        IN THE USUAL WAY.
        \t\t\tCONTINUED HERE
                   ENTX                 N IS NOW ZERO
                   CON                  Storage
                   CHAR                 N
        M          MACR A=7
                   ENTA A
                   ENDM
                   M                    A COMMENT
                   STA  N
                   END  N
        """;
    assertThat(Decks.words(Mixal.FREE, deck)).isEqualTo(Decks.words(Mixal.STRICT, deck));
    assertThat(
            free(
                "N NOP| LDA N| LDA N|"
                    + " ".repeat(30)
                    + "LDA N load it| ENTA"
                    + " ".repeat(30)
                    + "N+1   one"))
        .isEqualTo(free(" NOP| LDA 0| LDA 0| LDA 0| ENTA 1"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {"S OR 0(5:5); it is `ADD`", "S ORIG 3999| LDA =5=; trace word"})
  void warnings(String statements, String message) {
    assertThat(Marked.in(Mixal.FREE, Decks.lines(statements + "| END 0")).findings())
        .singleElement()
        .asString()
        .contains("WARNING", message);
  }

  @Test
  void argumentsGoByPositionOrKeywordAndHaveDefaults() {
    String macro =
        "ARRAY EQU 1|TABLE EQU 2|TABLE2 EQU 3|XYZ MACR A=ARRAY,B=(INC6 1),C,D=6| ENTA C| B| STA"
            + " A,D| ENDM|";
    List<String> expanded = strict(" ENTA| DEC5 2| STA 2,5| ENTA| INC6 1| STA 3,6");
    assertThat(strict(macro + " XYZ TABLE,(DEC5 2),,5| XYZ TABLE2")).isEqualTo(expanded);
    assertThat(strict(macro + " XYZ D=5,A=TABLE,B=(DEC5 2)| XYZ A=TABLE2")).isEqualTo(expanded);
  }

  @ParameterizedTest
  @ValueSource(strings = {"_", "→"})
  void aMarkJoinsAParameterToItsNeighbour(String mark) {
    assertThat(
            strict(
                "TABLE4 EQU 9|XYZ MACR INDEX| LD_INDEX TABLE_INDEX| ENDM| XYZ 4"
                    .replace("_", mark)))
        .isEqualTo(strict(" LD4 9"));
  }

  @Test
  void macrosNestRecurseAndAreRedefined() {
    assertThat(
            strict(
                "OUTER MACR N,V|N MACR W| CON V+W| ENDM| ENDM| OUTER A,1| A 10| OUTER A,2|L A 20|"
                    + " CON L"))
        .isEqualTo(strict(" CON 11| CON 22| CON 1"));
    assertThat(strict("DOWN MACR N| IF GT,N,0| CON N| DOWN N-1| ENDI| ENDM| DOWN 3"))
        .isEqualTo(strict(" CON 3| CON 2| CON 1"));
    assertThat(strict("HLT MACR| CON 7| ENDM|HLT HLT| CON HLT")).isEqualTo(strict(" CON 7| CON 0"));
    assertThat(strict("M MACR| LOC X,Y|X JMP Y|Y JMP X| ENDM| M| M|X JMP X"))
        .isEqualTo(strict(" JMP 1| JMP 0| JMP 3| JMP 2| JMP 4"));
  }

  @Test
  void conditionsNestAndSkipMistakes() {
    assertThat(
            strict(
                " IFD X| WRONG| IF EQ,1,1| CON 1| ELSE| CON 2| ENDI| ELSE|X CON 3| ENDI| IFD X| IFC"
                    + " NE,*A B*A*| CON 4| ENDI| ENDI| IFC EQ,///| CON 5| ENDI"))
        .isEqualTo(strict(" CON 3| CON 4| CON 5"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      ignoreLeadingAndTrailingWhitespace = false,
      textBlock =
          """
          C; ORIG 9| JMP X| ORIG 5| JMP «X»|X NOP
          D;X NOP|«X» NOP
          E; ORIG «-5»
          F; LDA «X»+1|X NOP
          G;M MACR| M| ENDM| «M»
          H; TRLM «501»
          I; IF «XX,1,2»| ENDI
          K; «ENDI»
          K; «IFD» X
          L;«A*B» NOP
          N; CON «1073741824»
          O; «LDQ» 1
          P;M MACR A,B| ENDM| M 1,«B=2»
          P;M MACR A| ENDM| M «(A,B))»
          P;M MACR A| ENDM| M «((PDQ-456)»
          P;«LONGNAME» MACR| ENDM
          Q; «EQU» 1
          R; LDA «4022»
          R; ORIG «4022»
          S; LDA 1«(46)»
          T; END «4000»
          U; JMP «3B»
          W; LDA «=1+2+3+4+50=»
          X; LDA 1(1:2)«X»
          1;«ABCDEFGHIJK» NOP
          2; CON «00000000001»
          4; LDA 1+«,»2
          5; LDA 1«$»2
          6; LDA «$»
          7; LDA =1=«+»2
          8; LDA 1«(1:2»
          9; CON 1(1:2)«3»
          """)
  void everyErrorOfTheManualIsADiagnosticAndInTheListing(String letter, String statements) {
    Marked deck = Marked.in(Mixal.STRICT, Decks.lines(statements + "| END 0"));
    assertThat(deck.findings())
        .singleElement()
        .satisfies(
            error -> {
              assertThat(error.isError()).isTrue();
              assertThat(error.message()).endsWith("(UT-MIX error " + letter + ")");
              assertThat(error.span()).isEqualTo(deck.spans().get(0));
            });
    assertThat(new String(deck.analysis().listing(0), UTF_8))
        .contains(
            "\n" + letter + "   ",
            "1 ERRORS IN MIXAL PROGRAM",
            "ERROR " + letter + " OCCURRED ON LINE(S) " + (deck.spans().get(0).line() + 1));
  }

  @Test
  void theFreeDialectHasNoneOfTheCardsLimits() {
    assertThat(
            Marked.in(
                    Mixal.FREE,
                    Decks.lines(
                        "averyverylongname\t\t\tlda\t=1+2+3+4+50=\t"
                            + "x".repeat(200)
                            + "|  * indented remark|\thlt\tall done|\tend\taveryverylongname"))
                .findings())
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {" FADD 1", " FIX", " ADD 1(6)"})
  void floatingPointIsNamedAsMissingFromUtMix(String statement) {
    assertThat(Marked.in(Mixal.STRICT, statement + "\n END 0").findings().get(0).message())
        .contains("floating");
  }

  @Test
  void theListingHasOctalFieldsLiteralsAndItsOptions() {
    String deck =
        Decks.lines(
            "* TITLE|N EQU 8| ORIG 64|M MACR| CON N| ENDM|S LDA =-9=,1(1:3)| M| LIST M| M| IF"
                + " EQ,1,2| CON 1| ENDI| LIST -L| HLT| LIST L| END S");
    assertThat(
            new String(Programs.whole(Mixal.STRICT, deck).listing(0), UTF_8)
                .lines()
                .skip(2)
                .map(line -> line.strip().replaceAll(" +", " ")))
        .containsExactly(
            "* TITLE 1",
            "+0000000010 N EQU 8 2",
            "+0000000100 ORIG 64 3",
            "M MACR 4",
            "CON N 5",
            "ENDM 6",
            "0100 +0104 01 13 10 S LDA =-9=,1(1:3) 7",
            "M 8",
            "LIST M 9",
            "M 10",
            "0102 +0000000010 CON N 10",
            "IF EQ,1,2 11",
            "ENDI 13",
            "LIST -L 14",
            "0104 -0000000011 **LITERAL**",
            "+0000000100 END S 17",
            "",
            "0 ERRORS IN MIXAL PROGRAM");
  }
}
