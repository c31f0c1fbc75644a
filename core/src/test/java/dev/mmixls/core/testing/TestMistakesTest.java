package dev.mmixls.core.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mmixls.core.mix.mixal.Mixal;
import dev.mmixls.core.mmix.gnu.Gnu;
import dev.mmixls.core.mmix.mmixal.Mmixal;
import dev.mmixls.core.model.Analysis;
import dev.mmixls.core.text.Span;
import dev.mmixls.core.workspace.testing.TestRunner;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TestMistakesTest extends TestLanguageFixture {

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '~',
      value = {
        "test t; Twice(1) = 2 => Twice(1)",
        "test t; x = 1 => test t",
        "Twice(1); test t; Twice(2) => Twice(1)",
        "test t; Twice(1); test  t; Twice(1) => test  t",
        "test t; for n in 3..1; Twice(n) => 3..1",
        "test t; Twice(1); for n in 1..3 => for n in 1..3",
        "test t; 1 < Twice(1) < 3 => 1 < Twice(1) < 3",
        "test t; oops <= 5; Twice(1) => oops",
        "test t; Twice(1); oops = 5 => oops",
        "test t; Twice => Twice",
        "test t; Absent(1) == 2 => Absent",
        "test t; Say(\"\\q\") => \\q",
        "test t; points many; Twice(1) => points many",
        "test t; args \"a\"; Twice(1) => args \"a\"",
        "test t; Twice(1 => (",
      })
  void aMistakeIsOneWarningOnItsSpan(String steps, String marked) {
    Analysis analysis = analyse(Mmixal.LANGUAGE, ROUTINES, steps);
    TestFile tests = TestFile.of(analysis, file());
    assertThat(tests.mistakes()).hasSize(1).noneMatch(mistake -> mistake.isError());
    Span span = tests.mistakes().get(0).span();
    assertThat(analysis.textOf(file()).line(span.line()).substring(span.start(), span.end()))
        .isEqualTo(marked);
    TestRunner runner = TestRunner.of(Path.of(file()), analysis);
    assertThat(tests.tests()).anyMatch(test -> !runner.run(test, options).passed());
  }

  @Test
  void aSuiteMayCallWhatItDoesNotHave() {
    Analysis suite =
        analyse(Mmixal.LANGUAGE, "Model:Gcd POP 1,0\n", "test t; Gcd(1) == Model:Gcd(1)");
    assertThat(TestFile.of(suite, file()).mistakes()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Twice(1); output == 42",
        "Twice(1); -1 == (output)",
        "Twice(1); output != 'a'",
        "for n in 1..3; Twice(n); output == 2*n",
        "Twice(1); T"
      })
  void anAddressByMistakeIsNoPass(String steps) {
    assertThat(run(steps).message()).contains("an address");
  }

  @Test
  void aMissingExternalSymbolIsAnError() {
    assertThat(run(Mmixal.LANGUAGE, "F JMP Elsewhere\n", "F()").status())
        .isEqualTo(TestResult.Status.ERROR);
    assertThat(run(Gnu.LANGUAGE, "F: JMP Elsewhere\n", "F()").status())
        .isEqualTo(TestResult.Status.ERROR);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "output == Twice(5)",
        "Twice(0) == \"\"",
        "Twice(0) != \"a\"",
        "Twice(1); contains(output,Twice(9000))"
      })
  void aStringIsNotReadFromUnusedMemory(String step) {
    assertThat(run("Twice(1); " + step).message())
        .contains("nothing was assembled, reserved or written");
  }

  @ParameterizedTest
  @CsvSource({"F(1) == 2,1", "test more,1", "the result,0", "0,0", "a < b or so,0", "'',0"})
  void aStepAfterCodeIsAMistake(String comment, int mistakes) {
    String program = " LOC #100\nF POP 1,0 %> " + comment + "\n";
    assertThat(TestFile.of(analyse(Mmixal.LANGUAGE, program, "% none"), file()).mistakes())
        .hasSize(mistakes);
    assertThat(run(Mmixal.LANGUAGE, program, "F(1) == 1").passed()).isEqualTo(mistakes == 0);
    assertThat(run(Gnu.LANGUAGE, "F: POP 1,0 %> " + comment + "\n", "F(1) == 1").passed())
        .isEqualTo(mistakes == 0);
    assertThat(run(Mixal.FREE, "F STJ 1F *> " + comment + "\n1H JMP *\n", "F()").passed())
        .isEqualTo(mistakes == 0);
  }
}
