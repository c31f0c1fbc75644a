package dev.mmixls.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AsmCommandTest {
  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @Test
  void writesTheObjectBesideTheSourceWithTheGivenTime() throws IOException {
    Run run =
        Run.with(
            "",
            Map.of("SOURCE_DATE_EPOCH", "258"),
            "asm",
            "-b",
            "80",
            "-l",
            folder.resolve("a.lst"),
            file("a.mms", "Main TRAP"));
    assertThat(run).isEqualTo(new Run(0, "", ""));
    assertThat(Files.readAllBytes(folder.resolve("a.mmo"))).startsWith(0x98, 9, 1, 1, 0, 0, 1, 2);
    assertThat(folder.resolve("a.lst"))
        .content()
        .contains("00000000  Main TRAP", "Main = #0000000000000000 (1)");
  }

  @Test
  void anErrorLeavesTheOldObjectFile() throws IOException {
    Path object = file("a.mmo", "old");
    Run run = Run.of("asm", file("a.mms", "Sub POP 0,0"));
    assertThat(run.status()).isOne();
    assertThat(run.err()).contains("error: There is no label `Main`");
    assertThat(object).hasContent("old");
  }

  @Test
  void furtherSourcesComeFirst() throws IOException {
    assertThat(Run.of("asm", "--with", file("lib.mms", "n IS 3"), file("a.mms", "Main TRAP 0,0,n")))
        .isEqualTo(new Run(0, "", ""));
  }

  @Test
  void neverOverwritesASource() throws IOException {
    Path source = file("a.mms", "Main TRAP");
    assertThat(Run.of("asm", "-o", source, source).err()).contains("it is a source");
    assertThat(source).hasContent("Main TRAP");
  }

  @Test
  void replacingAFileKeepsItsLinkAndPermissions() throws IOException {
    Path real =
        Files.setPosixFilePermissions(
            file("real.mmo", "old"), PosixFilePermissions.fromString("rwx------"));
    Path link = Files.createSymbolicLink(folder.resolve("a.mmo"), real);
    assertThat(Run.of("asm", file("a.mms", "Main TRAP")).status()).isZero();
    assertThat(link).isSymbolicLink();
    assertThat(Files.readAllBytes(real)).startsWith(0x98, 9);
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(real)))
        .isEqualTo("rwx------");
  }
}
