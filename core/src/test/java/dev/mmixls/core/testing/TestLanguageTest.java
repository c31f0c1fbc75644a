package dev.mmixls.core.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mmixls.core.ide.Grades;
import dev.mmixls.core.mmix.mmixal.Mmixal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TestLanguageTest extends TestLanguageFixture {

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Twice(21) == 42; instructions == 2; oops == 4; mems == 0; status == 0",
        "linked(OCTA(OCTA(0,2),1),0,8) == [1,2]; linked(0,0,8) == []",
        "Twice(Twice(1)) + Twice(3) == 10",
        "Three() == [1,2,3]; Three()[1] == 2; Twice(Three()[2]) == 6",
        "Bump() == 1; Bump() == 2; count = 10; Bump() == 11 && count == 11",
        "p = OCTA(5,-3); Swap(p); M8[p,2] == [-3,5]; p[1] == 5; mems == 4",
        "p = BYTE(-1,\"a\"); M1[p,2] == [-1,97]; M1[p,1] == [255]; M1[p,1] != [511]; p[1] == 'a'",
        "p = OCTA(repeat(0,3)); M8[p,2] = [4,5]; M8[p,3] == [4,5,0]; M8[p,0] == []",
        "p = TETRA(1.5); M4[p] == 1.5; M4[p] = -0.1; M4[p,1] == [-0.1]; M4[p] < 0.0",
        "Cap(\"ada\") == \"Ada\"; s = \"bob\"; Cap(s); s == \"Bob\"; M1[s,2] == \"Bo\"",
        "Say(\"a\\tb\\x21\\n"
            + "\"); output == \"a\\011b!\\n"
            + "\"; contains(output,\"b!\"); Twice(1); output == \"\"",
        "for n in -3..20; Twice(n) == Model:Twice(n); Bump() == 1",
        "p = OCTA(1,2); Bump(); for i in 0..1; for j in i..2; Swap(p); M8[p] == 2; Bump() == 1",
        "Twice(1); oops == 4; M8[:oops] == 9; M8[T] = 3; M8[T] == 3",
        "$255 = 5; rA = 1; $0 = 8; Three(); $255 == 5 && rA == 1 && $0 == 8",
        "near(Root(2.0),1.41421356237); near(Root(2.0),1.4,0.1); near(Root(0.25),1.0/2.0,1e-12)",
        "Quit(); status == 4; Twice(2) == 4",
        "Sum(300000) == 45000150000; Sum(300000) == 45000150000; instructions == 900003",
        "Open(OCTA(BYTE(\"f\",0),TextWrite)) == 0; Open(OCTA(BYTE(\"../f\",0),TextWrite)) == -1",
      })
  void passesWithAndWithoutTheChecker(String steps) {
    assertPasses(run(steps));
    options = options.checking(Grades.USUAL);
    assertPasses(run(steps));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '~',
      value = {
        "Twice(2) == 5 => `Twice(2)` is 4, and the right side is 5.",
        "Twice(2) == 4 && Twice(3) < 6 => `Twice(3)` is 6",
        "for n in 0..5; Twice(n) < 6 => fails for n = 3:",
        "Three() == [1,5,3] => index 1: 2 against 5",
        "Three() == [1,2] => index 2: 3 against the end",
        "Say(\"a\\nbc\"); output == \"a\\nbd\" => line 2, column 2: \"bc\" against \"bd\"",
        "Root(4.0) == 2.5 => is 2.0",
        "near(Root(2.0),1.4) => is 1.414",
        "Swap(OCTA(1,2)) == 0 => returns no result",
        "Three() && 1 => one value is needed",
        "p = OCTA(0); M8[p] = p; linked(p,0,0) == [] => in a circle",
        "Lost() => rJ has changed",
        "Quit() => halts before the routine returns",
        "Falls(); status == 0 => runs into empty memory",
        "Deep() => recursion seems endless",
        "T() => no code to call",
        "run => no `Main`",
        "1 || Twise(1) => `Twise` is not defined. Did you mean `Twice`?",
        "n = 0; for i in 1..n; Twice(i) => is empty",
        "for i in 0..#7fffffffffffffff; i >= 0 => at most",
        "p = BYTE(256); p => does not fit",
        "p = OCTA(1); M8[p,2] = [1]; p => room for 2 items",
      })
  void aFailureSaysWhy(String steps, String reason) {
    TestResult result = run(steps);
    assertThat(result.status()).isEqualTo(TestResult.Status.FAILED);
    assertThat(result.message()).contains(reason);
  }

  @Test
  void nestingIsBoundedButTheLengthOfAListIsNot() {
    assertThat(run("Twice(".repeat(5000) + "1" + ")".repeat(5000)).message())
        .contains("at most 500");
    assertPasses(run("Twice(".repeat(490) + "0" + ")".repeat(490) + " == 0"));
    assertPasses(run("M8[OCTA(" + "-1,".repeat(2000) + "3)+16000] == 3"));
  }

  @Test
  void outputMayBeComparedWithTheStringAtAnAddress() {
    assertPasses(run("p = \"abc\"; for i in 0..2; Say(p+i); output == p+i"));
  }

  @Test
  void anEmptyStringInUsedMemoryIsRead() {
    assertPasses(
        run(
            "T == \"\"; BYTE(0) == \"\"; M1[40] = 0; Twice(20) == \"\"; Swap(#9000); Twice(#4800)"
                + " == \"\""));
    assertPasses(
        run(Mmixal.LANGUAGE, " LOC #100\nF GETA $0,1F\n POP 1,0\n1H BYTE 0\n", "F() == \"\""));
  }
}
