package dev.mmixls.core.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mmixls.core.ide.Grades;
import dev.mmixls.core.mix.mixal.Mixal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MixTestsTest extends TestLanguageFixture {
  private static final String MIX =
      """
      X EQU 1000
       ORIG 3000
      MAX STJ EXIT
       ENT3 0,1
       JMP CHANGE
      LOOP CMPA X,3
       JGE *+3
      CHANGE ENT2 0,3
       LDA X,3
       DEC3 1
       J3P LOOP
      EXIT JMP *
      FIRST STJ 1F
       LDA 0,1
      1H JMP *
      HI STJ 1F
       OUT MSG(19)
      1H JMP *
      START JMP HI
       HLT
      MSG ALF HELLO
       ORIG *+13
      FALLS NOP
       END START
      """;

  private static final String FLOATS = "HALF STJ 1F\n FDIV TWO\n1H JMP *\nTWO CON 33(1:1),2(2:2)\n";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "M[X+1,3] = [5,9,-2]; rI1 = 3; MAX(); rA == 9 && rI2 == 2; time == 23; instructions == 18",
        "p = CON(5,6); M[p](1:2) = p+1; linked(p,1:2,3:5) == [5,6]",
        "rI1 = CON(7,8); FIRST(); rA == 7; M[rI1,2] == [7,8]; M[rI1](1:2) = 3; M[rI1](1:2) == 3",
        "HI(); contains(output,\"HELLO\"); MSG == \"HELLO\"; run; contains(output,\"HELLO\"); HI();"
            + " :X == 1000",
      })
  void mixRoutinesReturnThroughRj(String steps) {
    assertPasses(run(Mixal.FREE, MIX, steps));
    options = options.checking(Grades.USUAL);
    assertPasses(run(Mixal.FREE, MIX, steps));
  }

  @Test
  void mixMistakesDoNotPass() {
    assertThat(run(Mixal.FREE, MIX, "FALLS()").message()).contains("halts before");
    assertThat(run(Mixal.FREE, MIX, "MAX(3)").message()).contains("takes no arguments");
    assertPasses(run(Mixal.FREE, "F STJ 1F\n INCA 1\n1H JMP *\n", "F(); F(); rA == 2"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "rA = 3.0; rA(1:1) == 33 && rA(2:2) == 3; HALF(); rA == 1.5; M[TWO] == 2.0",
        "rA = -0.1; HALF(); rA < -0.04 && rA > -1.0 && rA != 0.0; near(rA,-0.05)",
        "rA = 0.0; HALF(); rA == 0.0 && rA == -0.0 && rA == 0",
        "M[TWO] = 3.0; rA = 1.0; HALF(); near(rA,1.0/3.0); near(rA,0.33333); near(rA,0.3,0.05)",
        "p = CON(1.5,-2.0e10); M[p,2] == [1.5,-2.0e10]; M[p,2] = [0.1,0.2]; near(M[p,2],[0.1,0.2])",
        "x = 0.25; rA = -x; HALF(); rA == -0.5*x",
      })
  void aFractionIsAFloatingPointWord(String steps) {
    assertPasses(run(Mixal.FREE, FLOATS, steps));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      value = {
        "rA = 3.0; HALF(); rA == 2.5 => `rA` is 1.5, and the right side is 2.5",
        "rA = 3.0; HALF(); near(rA,M[TWO]) => `rA` is 1.5, and `M[TWO]` is 2.0",
        "rA = 3.0; HALF(); near(rA,1.5001) => `rA` is 1.5",
        "rA = 1.0e60; HALF() => does not fit",
        "rA = 1.0/0.0; HALF() => no finite value",
      })
  void aFailureShowsFloatingPointWordsAsNumbers(String steps, String reason) {
    assertThat(run(Mixal.FREE, FLOATS, steps).message()).contains(reason);
  }
}
