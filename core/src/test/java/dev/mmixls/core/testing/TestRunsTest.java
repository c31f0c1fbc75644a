package dev.mmixls.core.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mmixls.core.ide.Grades;
import dev.mmixls.core.mmix.gnu.Gnu;
import dev.mmixls.core.mmix.mmixal.Mmixal;
import dev.mmixls.core.model.Analysis;
import dev.mmixls.core.runner.RunLimits;
import dev.mmixls.core.workspace.testing.TestRunner;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TestRunsTest extends TestLanguageFixture {
  private static final String ECHO =
      """
       LOC Data_Segment
       GREG @
      Arg OCTA Buf,80
      runs GREG 0
      Buf BYTE 0
       LOC #100
      Main ADD runs,runs,$0
       LDO $255,$1,8
       BZ $255,1F
       TRAP 0,Fputs,StdOut
      1H LDA $255,Arg
       TRAP 0,Fgets,StdIn
       LDA $255,Buf
       TRAP 0,Fputs,StdOut
       SET $255,runs
       TRAP 0,Halt,0
      """;

  @Test
  void limitsAreForTheWholeTestAndNameTheCalls() {
    options = options.limitedTo(new RunLimits(1000, 1 << 20, 100));
    TestResult spun = run("Outer()");
    assertThat(spun.message())
        .contains("limit of 1000 instructions", "in Spin at a:", "in Outer at a:");
    assertThat(spun.calls()).extracting(TestResult.Frame::name).containsExactly("Spin", "Outer");
    assertPasses(run("for n in 1..500; Twice(n)"));
    assertThat(run("for n in 1..501; Twice(n)").message()).contains("n = 501", "limit of 1000");
    assertThat(run("Flood(\"0123456789\")").message()).contains("100 bytes of output");
  }

  @Test
  void aFindingOfTheCheckerFailsTheTest() {
    assertPasses(run("Unset(1) == 1"));
    options = options.checking(Grades.USUAL);
    assertThat(run("Unset(1) == 1").message()).contains("[unset-register]");
  }

  @Test
  void eachRunHasItsOwnArgumentsInputAndOutput() throws IOException {
    Files.writeString(folder.resolve("a.in"), "from a file\n");
    String steps =
        "args \"x\" \"y\"; run \"é\\n"
            + "\"; output == \"xé\\n"
            + "\"; status == 3; runs = 5; run < a.in; output == file(\"a.in\"); status == 6; for n"
            + " in 9..10; args n; run; output != \"\"";
    assertPasses(run(Mmixal.LANGUAGE, ECHO, steps));
    options = options.checking(Grades.USUAL);
    assertPasses(run(Mmixal.LANGUAGE, ECHO, "Main(1,OCTA(0,0)); status == 1"));
    assertThat(run(Mmixal.LANGUAGE, ECHO, "run < absent").message()).contains("There is no file");
  }

  @Test
  void gccFunctionsHaveAStackAndTheLibrary() {
    String program =
        """
        last: LDO $0,$254,8
         POP 1,0
        greet: SUBU $254,$254,8
         GET $1,rJ
         STO $1,$254,0
         SET $3,$0
         PUSHJ $2,puts
         LDO $1,$254,0
         PUT rJ,$1
         ADDU $254,$254,8
         POP 0,0
        """;
    String steps =
        "last(repeat(0,16),17,18) == 18; greet(\"hi\"); output == \"hi\\n"
            + "\"; for n in 1..2; greet(\"\")";
    assertPasses(run(Gnu.LANGUAGE, program, steps));
    assertPasses(
        run(Gnu.LANGUAGE, "add: ADD $231,$231,$232\n SET $0,$254\n POP 0,0\n", "add(2,3) == 5"));
    options = options.checking(Grades.USUAL);
    assertPasses(run(Gnu.LANGUAGE, program, steps));
  }

  @Test
  void threadsShareOneRunner() {
    Analysis analysis =
        analyse(
            Mmixal.LANGUAGE, ROUTINES, "test t; p = OCTA(1,2); Swap(p); p[0] == 2; Bump() == 1");
    TestRunner runner = TestRunner.of(Path.of(file()), analysis);
    TestCase test = TestFile.of(analysis, file()).tests().get(0);
    List<TestResult> results =
        IntStream.range(0, 2000).parallel().mapToObj(i -> runner.run(test, options)).toList();
    assertThat(results).allMatch(TestResult::passed).containsOnly(results.get(0));
  }

  @Test
  void aFailureTellsOfAStrayHalt() {
    String program = " LOC #100\nMain SET $255,0\n";
    assertPasses(run(Mmixal.LANGUAGE, program, "run; status == 0"));
    assertThat(List.of("run; status == 1", "run; output == file(\"absent\")"))
        .allSatisfy(
            steps ->
                assertThat(run(Mmixal.LANGUAGE, program, steps).message())
                    .contains("halted at", "nothing was assembled there"));
  }
}
