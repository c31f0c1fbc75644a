package dev.mmixls.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each gets a sentence, in every command that reads source. */
@Timeout(60)
class HostileFilesTest {
  @TempDir Path folder;

  static Stream<Arguments> files() {
    return Stream.of(
        Arguments.of("a.mms", "longer than 65536", " OCTA " + "(".repeat(100_000)),
        Arguments.of("b.mms", "at most 500 operators", " OCTA " + "(".repeat(30_000)),
        Arguments.of("c.mms", "more than 1000000 lines", "\n".repeat(1_000_001)),
        Arguments.of("d.mms", "prefix is longer", " PREFIX abcdefghij\n".repeat(500)),
        Arguments.of("e.mms", "and 100 more", "Main SWYM\n" + " BAD\n".repeat(600)),
        Arguments.of("f.mms", "binary file", "\177ELF\0\0\0\1"),
        Arguments.of("a.s", "at most 500 operators", " .quad " + "-".repeat(30_000)),
        Arguments.of("b.s", "nested more than 400", " .macro m\n m\n m\n .endm\n m\n"),
        Arguments.of(
            "c.s",
            "expands to more than",
            " .rept 1000000\n .rept 1000000\n SWYM\n .endr\n .endr\n"),
        Arguments.of("d.s", "expands to more than", " .macro m a\n m \\a\\a\n .endm\n m x\n"),
        Arguments.of("e.s", "at most 4 GiB", " .space 1000000000000\n"),
        Arguments.of("f.s", "include itself", " .include \"f.s\"\n"),
        Arguments.of("g.s", "prefix is longer", " PREFIX abcdefghij\n".repeat(500)),
        Arguments.of("a.mix", "at most 500 operators", " CON " + "1+".repeat(30_000)),
        Arguments.of(
            "b.mix",
            "expands to more than",
            "M MACR N\n IF GT,N,0\n M N-1\n M N-1\n ENDI\n ENDM\n M 60\n"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("files")
  void pastALimit(String name, String refusal, String text) throws IOException {
    Path file = Files.writeString(folder.resolve(name), text);
    for (String command : List.of("check", "run")) {
      Run run = Run.of(command, file);
      assertThat(run.out() + run.err()).contains(refusal);
      assertThat(run.status()).isIn(Main.FAILED, Main.UNUSABLE);
    }
  }

  @Test
  void tooManyIncludedFiles() throws IOException {
    StringBuilder text = new StringBuilder("Main TRAP\n");
    for (int number = 1; number <= 1001; number++) {
      Files.createFile(folder.resolve(number + ".inc"));
      text.append(" .include \"").append(number).append(".inc\"\n");
    }
    Run run = Run.of("check", Files.writeString(folder.resolve("a.s"), text));
    assertThat(run.out()).contains("a.s:1002:", "at most 1000 files").containsOnlyOnce("error");
  }

  @ParameterizedTest
  @CsvSource({"a.mms, no label `Main`", "a.s, is empty", "a.mix, no `END`", "a.mmo, offset 0"})
  void anEmptyFileIsNotRun(String name, String refusal) throws IOException {
    assertThat(Run.of("run", Files.createFile(folder.resolve(name))).err()).contains(refusal);
  }

  @ParameterizedTest
  @ValueSource(strings = {"check", "asm", "run", "fmt", "dump"})
  void aFolderOrAMissingFile(String command) {
    assertThat(Run.of(command, folder).err()).contains("it is a folder");
    assertThat(Run.of(command, folder.resolve("none")).err()).contains("no such file");
  }
}
