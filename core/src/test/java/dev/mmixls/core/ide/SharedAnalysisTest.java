package dev.mmixls.core.ide;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mmixls.core.mix.mixal.Mixal;
import dev.mmixls.core.mmix.gnu.Gnu;
import dev.mmixls.core.mmix.mmixal.Mmixal;
import dev.mmixls.core.model.Analysis;
import dev.mmixls.core.model.Language;
import dev.mmixls.core.model.Program;
import dev.mmixls.core.text.Source;
import dev.mmixls.core.text.Text;
import dev.mmixls.core.workspace.profile.RoutineFormulas;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** What threads and features share of an analysis equals what each would find alone. */
class SharedAnalysisTest {
  private static final String FILE = "shared";
  private static final int VERSIONS = 12;

  static Stream<Arguments> routines() {
    String mmix = "RN SUB $0,$0,1\nLN PBP $0,RN\n PUSHJ $1,R0\n POP 1,0\nUN BZ $0,LN\n POP 0,0\n";
    return Stream.of(
        Arguments.of(Mmixal.LANGUAGE, mmix),
        Arguments.of(Gnu.LANGUAGE, mmix),
        Arguments.of(Mixal.FREE, "RN STJ XN\nLN DECA 1\n JAP LN\nXN JMP *\n"));
  }

  private static Program program(String routine, int version) {
    String text =
        IntStream.rangeClosed(0, version)
            .mapToObj(i -> routine.replace("N", String.valueOf(i)))
            .collect(Collectors.joining());
    return Program.of(new Source(FILE, Text.of(text)));
  }

  private static List<Object> features(Analysis analysis) {
    RoutineFormulas formulas = new RoutineFormulas(analysis);
    return List.of(
        Highlight.in(analysis, FILE, 0, Integer.MAX_VALUE),
        Outline.of(analysis, FILE),
        Fold.in(analysis, FILE),
        Lens.in(analysis, FILE),
        analysis.symbols().stream().map(formulas::describe).toList(),
        formulas.frequencies(FILE, 0, Integer.MAX_VALUE));
  }

  @ParameterizedTest
  @MethodSource("routines")
  void threadsMayReadVersionsWhileLaterOnesAreMade(Language language, String routine) {
    List<CompletableFuture<List<Object>>> answers = new ArrayList<>();
    Analysis latest = null;
    for (int i = 0; i < 2 * VERSIONS; i++) {
      Analysis shared = i % 2 == 0 ? language.analyse(program(routine, i / 2), latest) : latest;
      latest = shared;
      answers.add(
          CompletableFuture.supplyAsync(() -> features(shared), task -> new Thread(task).start()));
    }
    for (int i = 0; i < answers.size(); i++) {
      assertThat(answers.get(i).join())
          .isEqualTo(features(language.analyse(program(routine, i / 2), null)));
    }
  }

  @ParameterizedTest
  @MethodSource("routines")
  void keptResultsEqualThoseFromScratch(Language language, String routine) {
    for (int version = 0; version < VERSIONS; version++) {
      Analysis analysis = language.analyse(program(routine, version), null);
      Fold.in(analysis, FILE);
      assertThat(Outline.of(analysis, FILE)).isNotEmpty().isEqualTo(Outline.build(analysis, FILE));
      assertThat(CallGraph.of(analysis).routines()).isEqualTo(new CallGraph(analysis).routines());
      RoutineFormulas complete = new RoutineFormulas(analysis);
      assertThat(complete.frequencies(FILE, 0, Integer.MAX_VALUE)).isNotEmpty();
      analysis
          .symbols()
          .forEach(
              label ->
                  assertThat(new RoutineFormulas(analysis).describe(label))
                      .isEqualTo(complete.describe(label)));
    }
  }
}
