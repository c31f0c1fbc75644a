package dev.mmixls.core.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mmixls.core.mmix.mmixal.Mmixal;
import dev.mmixls.core.model.Analysis;
import dev.mmixls.core.model.Language;
import dev.mmixls.core.model.Program;
import dev.mmixls.core.testing.run.TestOptions;
import dev.mmixls.core.text.Source;
import dev.mmixls.core.text.Text;
import dev.mmixls.core.workspace.testing.TestRunner;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;

/** Runs steps on a program. A semicolon and a blank separate the steps. */
abstract class TestLanguageFixture {
  static final String ROUTINES =
      """
       LOC Data_Segment
       GREG @
      T OCTA 7
      oops OCTA 9
      count GREG 0
       LOC #100
      Twice ADD $0,$0,$0
       POP 1,0
      Three SET $0,1
       SET $1,2
       SET $2,3
       POP 3,0
      Bump ADD count,count,1
       SET $0,count
       POP 1,0
      Swap LDO $1,$0,0
       LDO $2,$0,8
       STO $2,$0,0
       STO $1,$0,8
       POP 0,0
      Cap LDB $1,$0,0
       SUB $1,$1,32
       STB $1,$0,0
       POP 1,0
      Say SET $255,$0
       TRAP 0,Fputs,StdOut
       POP 0,0
      Root FSQRT $0,$0
       POP 1,0
      Sum SET $1,0
      1H ADD $1,$1,$0
       SUB $0,$0,1
       PBP $0,1B
       SET $0,$1
       POP 1,0
      Lost PUSHJ $1,Three
       POP 0,0
      Quit SET $255,4
       TRAP 0,Halt,0
      Outer PUSHJ $1,Spin
      Spin JMP Spin
      Deep PUSHJ $0,Deep
      Flood SET $255,$0
       TRAP 0,Fputs,StdOut
       JMP Flood
      Open SET $255,$0
       TRAP 0,Fopen,3
       SET $0,$255
       POP 1,0
      Unset ADD $0,$0,$5
       POP 1,0
       PREFIX Model:
      Twice SL $0,$0,1
       POP 1,0
       PREFIX :
      Falls SWYM
      """;

  @TempDir Path folder;
  TestOptions options = TestOptions.USUAL;

  Analysis analyse(Language language, String program, String steps) {
    String mark = language.commentMark() + "> ";
    String text = mark + steps.replace("; ", "\n" + mark) + "\n" + program;
    return language.analyse(Program.of(new Source(file(), Text.of(text))), null);
  }

  String file() {
    return folder.resolve("a").toString();
  }

  TestResult run(Language language, String program, String steps) {
    Analysis analysis = analyse(language, program, "test t; " + steps);
    return TestRunner.of(Path.of(file()), analysis)
        .run(TestFile.of(analysis, file()).tests().get(0), options);
  }

  TestResult run(String steps) {
    return run(Mmixal.LANGUAGE, ROUTINES, steps);
  }

  static void assertPasses(TestResult result) {
    assertThat(result.message()).isEmpty();
    assertThat(result.passed()).isTrue();
  }
}
