package dev.mmixls.core.mmix.mmixal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.mmixls.core.Programs;
import dev.mmixls.core.mmix.RandomRoutines;
import dev.mmixls.core.mmix.isa.MmixCode;
import dev.mmixls.core.mmix.lint.MmixLinter;
import dev.mmixls.core.mmix.mmixal.assemble.SymbolTable;
import dev.mmixls.core.model.Analysis;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Occurrence;
import dev.mmixls.core.model.Program;
import dev.mmixls.core.model.Statement;
import dev.mmixls.core.shortcuts.Headings;
import dev.mmixls.core.text.Position;
import dev.mmixls.core.text.Source;
import dev.mmixls.core.text.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class IncrementalTest {
  private static final List<String> TYPED =
      List.of(
          "",
          "",
          " ",
          "\n",
          "%",
          "x",
          "1",
          ",",
          ";",
          ":",
          "\"",
          " % remark",
          "\n SWYM\n",
          "\n PREFIX P:\n",
          "\n PREFIX :\n",
          "\n GREG @\n",
          "\n1H JMP 1F\n",
          "\nrJ IS 3\n",
          "\n BSPEC 1\n",
          "\n ESPEC\n",
          "\n LOC nowhere\n",
          "\n# 5 \"f.mms\"\n",
          "\n LOCAL $250\n",
          "\nMain IS 4\n");

  /** Whole lines, so that most versions have no error and the lints run. */
  private static final List<String> MOVING =
      List.of(
          " SWYM",
          " BYTE 1",
          " LOC @+#40000",
          " GREG @",
          "1H SWYM",
          "2H IS $3",
          " PREFIX :",
          " PREFIX P:",
          "x IS $4",
          "x IS 300",
          "y GREG 0",
          "rJ IS 3",
          "Far SWYM",
          " BSPEC 1",
          " LOC nowhere",
          " SWYM; SWYM");

  private static final String MOVED =
      """
       LOC #100
       GREG @
      Tab OCTA 1,Far
      x IS $1
      n IS x+1
      at IS Tab+8
      Main SET x,5
      1H SUB n,x,&Tab
       BZ n,1F; LDO x,Tab
       LDA $255,at
       GETA x,Far
       PBP n,1B
       JMP 2B
      1H PUSHJ n,P:Sub
      Self JMP Self
       PREFIX P:
      x IS $0
      Sub GET x,:rJ
       LDO x,x
       GO x,:Main
       POP 1,0
       PREFIX :
      Far TRAP 0,Halt,0
       JMP Halt
       SET x,n
      """;

  @Property(seed = "21", tries = 150)
  void movedStatementsGiveTheAnalysisAndLintsFromScratch(@ForAll long seed) {
    Random random = new Random(seed);
    List<String> lines = new ArrayList<>(MOVED.lines().toList());
    MmixLinter linter = new MmixLinter();
    Analysis previous = null;
    for (int step = 0; step < 12; step++) {
      // The first edits are at the top, so that every statement has been replayed once.
      int line = step < 2 ? 1 : random.nextInt(lines.size());
      if (step >= 2 && random.nextInt(3) == 0) {
        lines.remove(line);
      } else {
        lines.add(line, MOVING.get(step < 2 ? 0 : random.nextInt(MOVING.size())));
      }
      Program program =
          new Program(
              List.of(new Source("a.mms", Text.of(String.join("\n", lines)))),
              seed % 2 == 0,
              false);
      previous = Mmixal.LANGUAGE.analyse(program, previous);
      Analysis fresh = Mmixal.LANGUAGE.analyse(program, null);
      assertThat(facts(previous)).isEqualTo(facts(fresh));
      assertThat(linter.check(previous)).isEqualTo(new MmixLinter().check(fresh));
    }
  }

  @Test
  void editsToRoutinesAndDataGiveTheAnalysisAndLintsFromScratch() {
    Set<Code> reported = EnumSet.noneOf(Code.class);
    for (int seed = 0; seed < 40; seed++) {
      RandomRoutines routines = new RandomRoutines(seed);
      MmixLinter linter = new MmixLinter();
      Analysis previous = null;
      for (int step = 0; step < 10; step++) {
        routines.edit();
        Source source = new Source("a.mms", Text.of(routines.text()));
        Program program = new Program(List.of(source), seed % 2 == 0, false);
        previous = Mmixal.LANGUAGE.analyse(program, previous);
        Analysis fresh = Mmixal.LANGUAGE.analyse(program, null);
        assertThat(facts(previous)).as(routines.text()).isEqualTo(facts(fresh));
        assertThat(linter.check(previous)).isEqualTo(new MmixLinter().check(fresh));
        checkIndexes(previous);
        linter.check(previous).forEach(lint -> reported.add(lint.code()));
      }
    }
    assertThat(reported)
        .contains(
            Code.REGISTER_LOST,
            Code.UNSET_REGISTER,
            Code.CALL_ARGUMENT,
            Code.RETURN_ADDRESS_LOST,
            Code.BASE_ADDRESS_CHANGED,
            Code.UNALIGNED_ACCESS,
            Code.BACKSLASH_ESCAPE,
            Code.TRAP_ARGUMENT);
  }

  @Test
  void aMovedInstructionIsNotEncodedAgain() {
    MmixalAnalysis first = analyse(Text.of("Main ADD $1,$2,3"), null);
    MmixalAnalysis second = analyse(Text.of(" SWYM\nMain ADD $1,$2,3"), first);
    MmixalAnalysis third = analyse(Text.of(" SWYM\n SWYM\nMain ADD $1,$2,3"), second);
    assertThat(third.evaluation().statements().get(2).address).isEqualTo(8);
    assertThat(third.evaluation().statements().get(2).words)
        .isSameAs(second.evaluation().statements().get(1).words);
  }

  @Property(seed = "20", tries = 40)
  void anyEditsGiveTheAnalysisFromScratch(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    List<Path> files = ConformanceTest.programs();
    List<Source> sources = new ArrayList<>();
    for (int i = random.nextInt(2); i < 2; i++) {
      List<String> lines = Files.readAllLines(files.get(random.nextInt(files.size())));
      sources.add(
          new Source(
              i + ".mms",
              Text.of(String.join("\n", lines.subList(0, Math.min(lines.size(), 60))))));
    }
    Analysis previous = null;
    List<Object> previousFacts = null;
    for (int step = 0; step < 25; step++) {
      int which = random.nextInt(sources.size());
      sources.set(
          which, new Source(sources.get(which).file(), edit(sources.get(which).text(), random)));
      Program program = new Program(sources, seed % 2 == 0, false);
      Analysis incremental = Mmixal.LANGUAGE.analyse(program, previous);
      List<Object> facts = facts(incremental);
      checkIndexes(incremental);
      assertThat(facts).isEqualTo(facts(Mmixal.LANGUAGE.analyse(program, null)));
      if (previous != null) {
        assertThat(facts(previous))
            .as("the earlier analysis is untouched")
            .isEqualTo(previousFacts);
      }
      previous = incremental;
      previousFacts = facts;
    }
  }

  private static Text edit(Text text, Random random) {
    Position start = new Position(random.nextInt(text.lineCount()), random.nextInt(40));
    Position end =
        new Position(
            start.line() + (random.nextInt(8) == 0 ? 2 : 0), start.column() + random.nextInt(3));
    return text.replace(start, end, TYPED.get(random.nextInt(TYPED.size())));
  }

  private static List<Object> facts(Analysis analysis) {
    List<Object> facts =
        new ArrayList<>(
            List.of(
                analysis.diagnostics(),
                analysis.lints(),
                new MmixLinter().check(analysis),
                analysis.symbols(),
                itemsOf(((MmixalAnalysis) analysis).code()),
                Programs.tetras(analysis.objectFile(0)),
                new String(analysis.listing(0), UTF_8)));
    for (Statement statement : analysis.statements()) {
      facts.add(
          List.of(
              statement.span(),
              statement.occurrences(),
              statement.computations(),
              statement.operands(),
              statement.output(),
              analysis.original(statement.span()),
              analysis.commentsAt(statement.span().file(), statement.span().line())));
    }
    return facts;
  }

  /** The quick ways to a statement's names and a symbol's occurrences agree with the plain ones. */
  private static void checkIndexes(Analysis analysis) {
    List<Occurrence> all = new ArrayList<>();
    for (Statement statement : analysis.statements()) {
      List<Occurrence> occurrences = statement.occurrences();
      List<Occurrence> headings = Headings.of(statement);
      assertThat(occurrences.subList(0, headings.size())).isEqualTo(headings);
      for (Occurrence use : occurrences.subList(headings.size(), occurrences.size())) {
        String line = analysis.textOf(use.span().file()).line(use.span().line());
        String spelling = line.substring(use.span().start(), use.span().end());
        assertThat(use).isEqualTo(new Occurrence(use.span(), statement.resolve(spelling), false));
      }
      all.addAll(occurrences);
    }
    all.stream()
        .collect(Collectors.groupingBy(Occurrence::symbol))
        .forEach((symbol, found) -> assertThat(analysis.occurrencesOf(symbol)).isEqualTo(found));
  }

  private static List<Object> itemsOf(MmixCode code) {
    List<Object> items = new ArrayList<>(List.of(code.taken, Arrays.toString(code.globals)));
    for (int i = 0; i < code.size; i++) {
      items.add(List.of(code.addresses[i], code.words[i], code.statements[i], code.flags[i]));
    }
    return items;
  }

  @Test
  void workAboveAnEditIsKeptAndACommentCostsNone() {
    Text text = Text.of("Main SWYM % first\n SWYM\n SWYM 1\n");
    MmixalAnalysis first = analyse(text, null);
    MmixalAnalysis edited =
        analyse(text.replace(new Position(1, 5), new Position(1, 5), " 2"), first);
    assertThat(edited.evaluation().statements().get(0))
        .isSameAs(first.evaluation().statements().get(0));
    assertThat(edited.evaluation().statements().get(2).syntax)
        .isSameAs(first.evaluation().statements().get(2).syntax);
    assertThat(
            analyse(text.replace(new Position(0, 99), new Position(0, 99), "!"), first)
                .evaluation())
        .isSameAs(first.evaluation());
  }

  @Test
  void namesThatWereTypedAndDeletedAreForgotten() {
    MmixalAnalysis analysis = null;
    for (int i = 0; i < 3000; i++) {
      analysis = analyse(Text.of("name" + i + " SWYM"), analysis);
    }
    SymbolTable symbols = analysis.evaluation().symbols();
    assertThat(IntStream.range(0, 3000).filter(i -> symbols.find(":name" + i) != null).count())
        .isBetween(1L, 1000L);
  }

  private static MmixalAnalysis analyse(Text text, Analysis previous) {
    return (MmixalAnalysis)
        Mmixal.LANGUAGE.analyse(Program.of(new Source("a.mms", text)), previous);
  }
}
