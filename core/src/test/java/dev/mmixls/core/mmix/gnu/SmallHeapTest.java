package dev.mmixls.core.mmix.gnu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.mmixls.core.RandomEdits;
import dev.mmixls.core.mmix.gnu.parse.HeapAllowance;
import dev.mmixls.core.mmix.gnu.plan.TrialPlanner;
import dev.mmixls.core.model.Analysis;
import dev.mmixls.core.model.AssemblerOptions;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Diagnostic;
import dev.mmixls.core.model.Program;
import dev.mmixls.core.text.Source;
import dev.mmixls.core.text.Text;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the analysis does when a file is large for the heap, tried with a small allowance. */
class SmallHeapTest {

  private static final HeapAllowance SMALL = new HeapAllowance(1 << 20);

  @Test
  void linesWhoseSyntaxIsDroppedMeanTheSame() {
    Program program =
        program(
            1_000, i -> i % 4 == 0 ? "l%d JMP l%d".formatted(i, (i + 8) % 1_000) : " SETL $1," + i);
    assertThat(RandomEdits.describe(analyse(program)))
        .isEqualTo(RandomEdits.describe(Gnu.LANGUAGE.analyse(program, null)));
  }

  @ParameterizedTest
  @ValueSource(strings = {" ADD $1,$2,(", " ADD $1,$2,300", "twice SWYM", " JMP 1B"})
  void errorsThatCannotFitEndTheAnalysisAndTheFirstAreKept(String line) {
    List<Diagnostic> found = analyse(program(1_000, i -> line)).diagnostics();
    assertThat(found).hasSize((int) SMALL.mostDiagnostics() + 1);
    assertThat(found.get(0).code()).isEqualTo(Code.LIMIT);
    assertThat(found.subList(1, 100))
        .isEqualTo(
            Gnu.LANGUAGE.analyse(program(1_000, i -> line), null).diagnostics().subList(0, 99));
  }

  @Test
  void aFileForAnotherProcessorIsStillRecognised() {
    assertThat(analyse(program(1_000, i -> " movl 1")).diagnostics())
        .extracting(Diagnostic::code)
        .containsExactly(Code.OTHER_DIALECT);
  }

  @Test
  void hintsThatCannotFitAreLeftOut() {
    Analysis analysis = analyse(program(1_000, i -> "l" + i + ":"));
    assertThat(analysis.diagnostics()).isEmpty();
    assertThat(analysis.lints()).hasSize((int) SMALL.mostDiagnostics());
  }

  @Test
  void statementsThatCannotFitAreRefused() {
    assertThatThrownBy(() -> analyse(program(5_000, i -> " SWYM; SWYM")))
        .isInstanceOf(OutOfMemoryError.class);
  }

  private static Program program(int lineCount, IntFunction<String> line) {
    String text = IntStream.range(0, lineCount).mapToObj(line).collect(Collectors.joining("\n"));
    return Program.of(new Source("large.s", Text.of(text)));
  }

  private static Analysis analyse(Program program) {
    return new GnuPipeline(program, AssemblerOptions.NONE, new TrialPlanner(), SMALL, null)
        .run(Gnu.LANGUAGE);
  }
}
