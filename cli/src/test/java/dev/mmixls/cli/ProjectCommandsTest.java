package dev.mmixls.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProjectCommandsTest {
  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @Test
  void theProjectFileSuppliesSourcesOptionsAndGrades() throws IOException {
    file(
        "mmixls.json",
        "{\"programs\": [{\"sources\": [\"lib.mms\", \"a.mms\"], \"expand\": true}],"
            + " \"diagnostics\": {\"out-of-range\": \"off\"}}");
    file("lib.mms", " LOC Data_Segment\nn OCTA 42\n BYTE 256");
    Path main = file("a.mms", " LOC #100\nMain LDO $255,n\n TRAP");
    assertThat(Run.of("check", main)).isEqualTo(new Run(0, "", ""));
    assertThat(Run.of("run", main).status()).isEqualTo(42);
    file("mmixls.json", "{\"programs\": 3}");
    assertThat(Run.of("check", main).out())
        .contains("mmixls.json:1:2: error: `programs` must be a list");
    assertThat(Run.of("run", main).err()).contains("cannot use", "mmixls.json:1");
  }

  @Test
  void lineDirectivesMoveDiagnosticsToTheOriginal() throws IOException {
    assertThat(Run.of("check", file("a.mms", "Main TRAP\n# 70 \"book.w\"\n MOV")).out())
        .startsWith("book.w:70:2: error:");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "windows-1252"})
  void formattingKeepsEncodingAndLineEnds(String charset) throws IOException {
    Path file =
        Files.write(folder.resolve("a.mms"), "Main\tTRAP   0 größe\r\n\tSWYM\r".getBytes(charset));
    assertThat(Run.of("fmt", "--check", file)).isEqualTo(new Run(1, file + "\n", ""));
    assertThat(Run.of("fmt", file).status()).isZero();
    assertThat(file).hasBinaryContent("Main\tTRAP\t0\tgröße\r\n\tSWYM\r".getBytes(charset));
    assertThat(Run.of("fmt", "--check", file).status()).isZero();
  }

  @Test
  void anIncludeIsFoundInAFolderAboveItsSource() throws IOException {
    Files.writeString(
        Files.createDirectories(folder.resolve("include")).resolve("d.inc"), " .set n,0x3UL+4u\n");
    Path source = Files.createDirectories(folder.resolve("src")).resolve("m.s");
    Files.writeString(source, " .Include \"include/d.inc\"\nMain SET $255,n\n TRAP\n");
    assertThat(Run.of("run", source)).isEqualTo(new Run(7, "", ""));
  }

  @Test
  void oneFileUnderTwoNamesIsTakenOnceAndNotWrittenTwice() throws IOException {
    Path own = Files.createDirectory(folder.resolve("twice"));
    Path source = Files.writeString(own.resolve("m.mms"), "Main\tTRAP\n");
    Files.createSymbolicLink(own.resolve("l.mms"), source);
    Files.writeString(
        own.resolve("mmixls.json"), "{\"programs\": [{\"sources\": [\"l.mms\", \"m.mms\"]}]}");
    assertThat(Run.of("fmt", "--check", Path.of("").toAbsolutePath().relativize(source)))
        .isEqualTo(new Run(0, "", ""));
    assertThat(Run.of("asm", "-l", own.resolve("m.mmo"), source).err())
        .contains("will not write both");
  }
}
