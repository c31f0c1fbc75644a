package dev.mmixls.core.mmix.gnu;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mmixls.core.Marked;
import dev.mmixls.core.Programs;
import dev.mmixls.core.ide.Formatter;
import dev.mmixls.core.mmix.lint.MmixLinter;
import dev.mmixls.core.model.Analysis;
import dev.mmixls.core.model.Severity;
import dev.mmixls.core.text.Text;
import dev.mmixls.core.workspace.Executable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ConformanceTest {
  private static final Path FOLDER = Programs.CONFORMANCE.resolve("gnu");

  static List<Path> programs() throws IOException {
    return Programs.in(FOLDER, ".out");
  }

  static List<Path> linked() throws IOException {
    return Programs.in(FOLDER, ".linked.hex");
  }

  @ParameterizedTest
  @MethodSource("programs")
  void runsAsUnderTheGnuToolsAndGetsNoWarning(Path expected) throws IOException {
    String text = Files.readString(Programs.sibling(expected, ".s"));
    Analysis analysis =
        expected.getFileName().toString().startsWith("gcc-")
            ? Programs.whole(Gnu.LANGUAGE, Files.readString(FOLDER.resolve("io.s")), text)
            : Programs.whole(Gnu.LANGUAGE, text);
    assertThat(Programs.transcript(analysis, "")).isEqualTo(Files.readString(expected));
    assertThat(new MmixLinter().check(analysis)).allMatch(each -> each.severity() == Severity.HINT);
    assertThat(Marked.in(Gnu.LANGUAGE, text).findings()).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("programs")
  void formattingChangesNoByteAndIsIdempotent(Path expected) throws IOException {
    Marked source = Marked.in(Gnu.LANGUAGE, Files.readString(Programs.sibling(expected, ".s")));
    Formatter.Style spaces = new Formatter.Style(false, 4);
    String formatted =
        Text.of(source.text())
            .apply(
                new Formatter(source.analysis(), Marked.FILE, spaces).edits(0, Integer.MAX_VALUE))
            .toString();
    Analysis after = Marked.in(Gnu.LANGUAGE, formatted).analysis();
    assertThat(formatted).isNotEqualTo(source.text());
    assertThat(after.objectFile(0)).isEqualTo(source.analysis().objectFile(0));
    assertThat(new Formatter(after, Marked.FILE, spaces).edits(0, Integer.MAX_VALUE)).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("linked")
  void theObjectFilesOfLdRun(Path hex, @TempDir Path folder) throws Exception {
    Path object =
        Files.write(
            folder.resolve("a.mmo"),
            HexFormat.of().parseHex(Files.readString(hex).replace("\n", "")));
    assertThat(Programs.transcript(Executable.load(object), ""))
        .isEqualTo(Files.readString(Path.of(hex.toString().replace(".linked.hex", ".out"))));
  }
}
