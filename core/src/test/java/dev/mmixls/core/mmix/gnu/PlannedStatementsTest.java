package dev.mmixls.core.mmix.gnu;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.mmixls.core.RandomEdits;
import dev.mmixls.core.mmix.gnu.parse.HeapAllowance;
import dev.mmixls.core.mmix.gnu.parse.ParsedSource;
import dev.mmixls.core.mmix.gnu.parse.Planner;
import dev.mmixls.core.mmix.gnu.parse.SourceStatements;
import dev.mmixls.core.mmix.gnu.plan.TrialPlanner;
import dev.mmixls.core.mmix.isa.MmixAnalysis;
import dev.mmixls.core.mmix.isa.MmixCode;
import dev.mmixls.core.model.Analysis;
import dev.mmixls.core.model.AssemblerOptions;
import dev.mmixls.core.model.Language;
import dev.mmixls.core.model.Program;
import dev.mmixls.core.text.Source;
import dev.mmixls.core.text.Text;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Holds the plans of statements, the library's archive and the reuse of lines to the evaluation of
 * every statement.
 */
class PlannedStatementsTest {

  private static final List<String> NAMES =
      List.of("a", "b", ":b", "L:1", "main", "Main", "rJ", "puts", "abort", "etext", "Halt", "$x");

  /** {@code N} stands for a name. */
  private static final List<String> SOUND_LINES =
      List.of(
          " SET $1,5",
          " SET $1,2+3",
          " ADDU $254,$254,8",
          " POP 1,0",
          " SET $231,$0",
          " GET $0,rJ",
          " PUT rJ,$0",
          " JMP N",
          " BZ $1,N",
          " PUSHJ $2,N",
          " PUSHJ 2,N+4",
          " GETA $3,N",
          " GETA $3,N-8",
          " PUSHGO $3,$3,0",
          " LDO $1,N",
          " STCO 7,N+300",
          " LDA $3,N",
          " PUSHGO $2,N",
          " LDO $1,$2",
          " OCTA N",
          " .8byte N+1",
          " .8byte N-N",
          " .4byte N-1-N",
          " .uleb128 N-N",
          " .sleb128 N-N+64",
          " OCTA 0",
          " TETRA -1",
          " .sleb128 -65,64",
          " .asciz \"abc\"",
          " .space 8",
          " .fill 4,2,7",
          " .p2align 2",
          " .p2align 4",
          " LOC @+(8-@)&7",
          " LOC @+12",
          " .loc 1 2 3",
          " .global N",
          " .weak N",
          " .text",
          " .data",
          " .section .rodata",
          " .section .debug_info,\"\",@progbits",
          " .space 262144");

  private static final List<String> UNUSUAL_LINES =
      List.of(
          "N IS @",
          "N:",
          "N: SWYM",
          "N OCTA 1",
          "N: .p2align 3",
          "N: .data",
          "N: .uleb128 N-N",
          "N IS $5",
          "N IS 3",
          "N GREG @",
          "N IS N",
          " .set N,N+4",
          " .set N,@",
          " .comm N,8",
          " .lcomm N,8",
          " .bss",
          " BSPEC 3",
          " ESPEC",
          " LOC #202",
          " LOC Data_Segment",
          "__.MMIX.start..data IS #4000",
          " BYTE 1",
          " .byte N",
          " TETRA N",
          " WYDE N-N",
          " .uleb128 N",
          " .p2align 0",
          " JMP N+1",
          " JMP N+0",
          " JMP N-N",
          " SET $1,N",
          " ADD $1,$2,300",
          " BZ 1,N",
          " .space N-N",
          " .if N-N",
          " .if 0",
          " .endif",
          " PREFIX p:",
          " PREFIX :",
          " .struct 0",
          " .end",
          " .macro set x\n .endm",
          " .macro a\n SWYM\n .endm",
          "a",
          " .rept 2\n JMP N\n .endr",
          " .space 9000000,1",
          " .text 1",
          " .previous",
          " SWYM; JMP N",
          "1: JMP 1b",
          " LOCAL $40");

  private static final List<AssemblerOptions> OPTIONS =
      List.of(
          AssemblerOptions.NONE,
          AssemblerOptions.NONE,
          new AssemblerOptions(true, false, false, List.of(), ""),
          new AssemblerOptions(false, true, true, List.of(), ""));

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4})
  void randomProgramsGiveWhatEvaluationGives(long seed) {
    Random random = new Random(seed);
    int clean = 0;
    for (int round = 0; round < 150; round++) {
      List<Source> sources = new ArrayList<>();
      for (int file = random.nextInt(4) / 3; file >= 0; file--) {
        sources.add(new Source(file + ".s", Text.of(randomSource(random))));
      }
      Program program = new Program(sources, false, random.nextInt(4) == 0);
      Language language = Gnu.LANGUAGE.withOptions(pick(OPTIONS, random));
      Analysis planned = language.analyse(program, null);
      assertThat(describe(planned))
          .as("%s with %s", sources, language.options())
          .isEqualTo(describe(evaluated(language, program)));
      clean += planned.hasErrors() ? 0 : 1;
    }
    assertThat(clean).as("programs without errors").isGreaterThan(15);
  }

  @ParameterizedTest
  @ValueSource(strings = {"gcc-abi-O2-no-base", "gcc-data-O2"})
  void editsOfCompilerOutputGiveWhatEvaluationGives(String sample) throws IOException {
    Random random = new Random(sample.hashCode());
    List<String> snippets = new ArrayList<>(List.of("/*", "*/"));
    for (String line : SOUND_LINES) {
      snippets.add(named(line, random));
      snippets.add(named(pick(UNUSUAL_LINES, random), random));
    }
    RandomEdits.check(
        Gnu.LANGUAGE,
        read(sample) + read("io"),
        snippets,
        random.nextLong(),
        program -> evaluated(Gnu.LANGUAGE, program));
  }

  @ParameterizedTest
  @ValueSource(strings = {"#700", "#4000", "#40400", "Data_Segment"})
  void theLibraryIsWhatItsSourcesGiveWhereverTheDataLies(String start) {
    String text =
        "__.MMIX.start..data IS "
            + start
            + "\nmain PUSHJ $1,printf\n PUSHJ $1,atexit\n JMP getchar";
    Program program = new Program(List.of(new Source("a.s", Text.of(text))), false, true);

    assertThat(describe(Gnu.LANGUAGE.analyse(program, null)))
        .isEqualTo(describe(evaluated(Gnu.LANGUAGE, program)));
  }

  @Test
  void addressesInsideTheLibraryAreCodeOrDataAsInItsSources() {
    StringBuilder text = new StringBuilder("main JMP abort\n");
    for (int offset = 0; offset <= 20; offset++) {
      text.append("at").append(offset).append(" IS abort+").append(offset).append('\n');
    }
    Program program = Program.of(new Source("a.s", Text.of(text.toString())));

    assertThat(Gnu.LANGUAGE.analyse(program, null).symbols())
        .isEqualTo(evaluated(Gnu.LANGUAGE, program).symbols());
  }

  @Test
  void theLibraryMayReferToAGlobalRegister() {
    Program program = Program.of(new Source("a.s", Text.of("main GREG @\n POP")));

    assertThat(describe(Gnu.LANGUAGE.analyse(program, null)))
        .isEqualTo(describe(evaluated(Gnu.LANGUAGE, program)));
  }

  @Test
  void aCascadeOfFarBranchesLeavesTheLibraryAsItIs() {
    int count = 30;
    StringBuilder text = new StringBuilder("main PUSHJ $1,strlen\n");
    // Each branch reaches until all those after it have grown by 20 bytes.
    IntStream.range(0, count).forEach(i -> text.append(" BZ $1,t" + i + "\n"));
    text.append(" .space " + ((1 << 18) - 20 * (count - 1) - 4 * count) + "\n");
    IntStream.range(0, count).forEach(i -> text.append("t" + i + " SWYM\n .space 20\n"));
    Program program = Program.of(new Source("a.s", Text.of(text.toString())));

    assertThat(describe(Gnu.LANGUAGE.analyse(program, null)))
        .isEqualTo(describe(evaluated(Gnu.LANGUAGE, program)));
  }

  @Test
  void compilerOutputIsPlanned() throws IOException {
    ParsedSource source =
        new ParsedSource(new Source("a.s", Text.of(read("gcc-abi-O2"))), new TrialPlanner());
    SourceStatements statements = source.statements();
    assertThat(
            IntStream.range(0, statements.size())
                .filter(position -> statements.planAt(position) == null)
                .mapToObj(position -> statements.get(position).text().text()))
        .isEmpty();
  }

  private static String read(String sample) throws IOException {
    try (InputStream in =
        requireNonNull(
            PlannedStatementsTest.class.getResourceAsStream("/conformance/gnu/" + sample + ".s"))) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  private static String randomSource(Random random) {
    List<String> lines = new ArrayList<>();
    for (int count = 3 + random.nextInt(12); count > 0; count--) {
      lines.add(named(pick(random.nextInt(6) == 0 ? UNUSUAL_LINES : SOUND_LINES, random), random));
    }
    for (String label : List.of("a", "b", "L:1", "main")) {
      if (random.nextInt(8) > 0) {
        lines.add(random.nextInt(lines.size()), " .p2align 2\n" + label + " IS @");
      }
    }
    return (random.nextBoolean() ? "! mmixal:= 8H LOC Data_Section\n" : "")
        + String.join("\n", lines);
  }

  private static String named(String line, Random random) {
    return Pattern.compile("\\bN\\b")
        .matcher(line)
        .replaceAll(
            unused ->
                Matcher.quoteReplacement(
                    NAMES.get(random.nextInt(random.nextInt(3) == 0 ? NAMES.size() : 5))));
  }

  private static <T> T pick(List<T> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static Analysis evaluated(Language language, Program program) {
    return new GnuPipeline(
            program, language.options(), Planner.NONE, HeapAllowance.WHOLE_HEAP, null, false)
        .run(language);
  }

  /** Adds the code that the lints read. */
  private static List<Object> describe(Analysis analysis) {
    List<Object> facts = new ArrayList<>(RandomEdits.describe(analysis));
    MmixCode code = ((MmixAnalysis) analysis).code();
    facts.add(List.of(code.taken, Arrays.toString(code.globals), analysis.builtIns()));
    for (int i = 0; i < code.size; i++) {
      facts.add(
          List.of(
              code.addresses[i],
              code.words[i],
              code.statements[i],
              code.flags[i],
              code.targetOf(i)));
    }
    return facts;
  }
}
