package dev.mmixls.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GnuOptionsTest {
  private static final String TWO_GREGS =
      "a GREG 5\n"
          + "b GREG 5\n"
          + "Main SETL $255,a-b\n"
          + " TRAP 0,0,0\n"
          + " .global Gap\n"
          + "Gap SETL $0,a-b\n"
          + " POP 1,0\n";

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }

  @ParameterizedTest
  @ValueSource(strings = {"-", "--"})
  void gregsAreNotMerged(String dashes) throws IOException {
    Path main = file("a.s", TWO_GREGS);
    assertThat(Run.of("run", main).status()).isZero();
    assertThat(Run.of("run", dashes + "no-merge-gregs", main)).isEqualTo(new Run(1, "", ""));
    assertThat(Run.of("asm", dashes + "no-merge-gregs", main).status()).isZero();
    assertThat(Run.of("run", folder.resolve("a.mmo"))).isEqualTo(new Run(1, "", ""));
  }

  @ParameterizedTest
  @ValueSource(strings = {"-", "--"})
  void noSymbolIsPredefined(String dashes) throws IOException {
    String option = dashes + "no-predefined-syms";
    assertThat(Run.of("run", option, file("a.s", "Main GET $0,rJ\n TRAP 0,Halt,0\n")).err())
        .contains("`Halt` is not predefined")
        .doesNotContain("rJ");
    Path lib = file("lib.s", " .global Fputs\nFputs SET $0,9\n POP 1,0\n");
    Path main = file("b.s", "Main PUSHJ $0,Fputs\n SET $255,$0\n TRAP 0,0,0\n");
    assertThat(Run.of("run", option, "--with", lib, main)).isEqualTo(new Run(9, "", ""));
    assertThat(Run.of("run", option, file("c.s", "main SET $0,7\n POP 1,0\n")).status())
        .isEqualTo(7);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-fixed-special-register-names",
        "--fixed-special-register-names",
        "-no-predefined-syms"
      })
  void getAndPutTakeOnlyNames(String option) throws IOException {
    Path main = file("a.s", "j IS 4\nMain GET $0,j\n PUT 4,$0\n TRAP 0,0,0\n");
    assertThat(Run.of("check", main).out()).isEmpty();
    assertThat(Run.of("check", option, main).out()).contains("a.s:2:13: error", "a.s:3:6: error");
    Path own =
        file(
            "b.s",
            "rD IS 7\n"
                + "Main PUT rD,rD\n"
                + " PREFIX p:\n"
                + " GET $255,rD\n"
                + " PUT :rE,0\n"
                + " GET $255,:rD\n"
                + " TRAP 0,0,0\n");
    assertThat(Run.of("run", option, own)).isEqualTo(new Run(7, "", ""));
  }

  @Test
  void includeFoldersAreSearchedInOrder() throws IOException {
    Path one = file("one/n.inc", "n IS 11\n").getParent();
    Path two = file("two/n.inc", "n IS 22\n").getParent();
    file("n.inc", "n IS 33\n");
    Path main = file("src/a.s", " .include \"n.inc\"\nMain SET $255,n\n TRAP 0,0,0\n");
    assertThat(Run.of("run", main).status()).isEqualTo(33);
    assertThat(Run.of("run", "-I", one, "-I", two, main).status()).isEqualTo(11);
    assertThat(Run.of("run", "-I" + two, "-I" + one, main).status()).isEqualTo(22);
    file(
        "mmixls.json",
        "{\"programs\": [{\"sources\": [\"src/a.s\"], \"includeFolders\": [\"two\"]}]}");
    assertThat(Run.of("run", main).status()).isEqualTo(22);
    assertThat(Run.of("run", "-I", one, main).status()).isEqualTo(11);
  }

  @Test
  void theProjectFileSetsOptions() throws IOException {
    Path main = file("a.s", TWO_GREGS);
    String project = "{\"programs\": [{\"sources\": [\"a.s\"], %s}]}";
    file("mmixls.json", project.formatted("\"noMergeGregs\": true"));
    assertThat(Run.of("run", main)).isEqualTo(new Run(1, "", ""));
    file("mmixls.json", project.formatted("\"noPredefinedSyms\": 1, \"includeFolders\": [2]"));
    assertThat(Run.of("check", main).out())
        .contains("`noPredefinedSyms` must be true or false", "name of a folder");
  }

  @Test
  void aSuiteTakesTheOptions() throws IOException {
    Path suite = file("suite.s", "%> test apart\n%> Gap() == 1\n");
    Path main = file("a.s", TWO_GREGS);
    assertThat(Run.of("test", "--suite", suite, main).status()).isEqualTo(1);
    assertThat(Run.of("test", "-no-merge-gregs", "--suite", suite, main).status()).isZero();
  }

  @Test
  void runWarnsOnceOfThePreprocessor() throws IOException {
    Path main = file("a.S", "Main SETL $255,1\n#if 0\n SETL $255,2\n#endif\n TRAP 0,Halt,0\n");
    Run run = Run.of("run", main);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).containsOnlyOnce("[preprocessor-line]").contains("`cpp ", "a.cpp.s");
    file("mmixls.json", "{\"diagnostics\": {\"preprocessor-line\": \"off\"}}");
    assertThat(Run.of("run", main).err()).isEmpty();
  }
}
