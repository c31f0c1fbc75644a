package dev.mmixls.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonParser;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Severity;
import dev.mmixls.core.workspace.files.DiagnosticPages;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Runs the examples on each diagnostic's page, and follows the links to and from it. */
class DiagnosticManualTest {
  private static final Path INDEX = Path.of("../docs/diagnostics.md");
  private static final Path PAGES = Path.of("../docs/diagnostics");
  private static final Map<String, String> FILE_OF_LANGUAGE =
      Map.of("mmixal", "main.mms", "gnu", "main.s", "json", "mmixls.json");

  @TempDir Path folder;

  private static Path pageOf(Code code) {
    return PAGES.resolve(code.id() + ".md");
  }

  /** The cells after the code in its one row of the index. */
  private static List<String> rowOf(Code code) throws IOException {
    String start = "| [`" + code.id() + "`](diagnostics/" + code.id() + ".md) | ";
    List<String> rows =
        Files.readAllLines(INDEX).stream().filter(line -> line.startsWith(start)).toList();
    assertThat(rows).hasSize(1);
    return List.of(rows.get(0).substring(start.length()).split(" \\| ?"));
  }

  /** Writes the example under a heading, and returns the source to give to a command. */
  private Path example(Code code, String heading) throws IOException {
    Matcher block =
        Pattern.compile("(?s)## " + heading + "\n\n```(\\w+)\n(.*?)```")
            .matcher(Files.readString(pageOf(code)));
    assertThat(block.find()).as("an example under " + heading).isTrue();
    if (code.severity() == Severity.HINT) {
      // `check` prints no hints.
      Files.writeString(
          folder.resolve("mmixls.json"), "{\"diagnostics\": {\"" + code.id() + "\": \"warning\"}}");
    }
    Path plain = Files.writeString(folder.resolve("main.mms"), " LOC #100\nMain TRAP 0,Halt,0\n");
    String name = code == Code.PREPROCESSOR_LINE ? "main.S" : FILE_OF_LANGUAGE.get(block.group(1));
    Path file = Files.writeString(folder.resolve(name), block.group(2));
    return block.group(1).equals("json") ? plain : file;
  }

  private static Run checkedRun(Path source) {
    // Some of the wrong examples never end.
    return Run.of("run", "--check", "--max-instructions", 10_000, source);
  }

  @ParameterizedTest
  @EnumSource
  void theWrongExampleGivesTheCodeWhereTheIndexSays(Code code) throws IOException {
    List<String> row = rowOf(code);
    assertThat(row.get(0)).startsWith(code.severity().label());
    String foundBy = row.size() > 1 ? row.get(1) : "`check`";
    assertThat(foundBy).isIn("`check`", "`run --check`", "both", "`test`");
    Path source = example(code, "Wrong");
    if (foundBy.equals("`test`")) {
      assertThat(Run.of("test", source).status()).isEqualTo(1);
      return;
    }
    if (!foundBy.equals("`run --check`")) {
      assertThat(Run.of("check", source).out()).contains("[" + code.id() + "]");
    }
    if (!foundBy.equals("`check`")) {
      assertThat(checkedRun(source).err()).contains("[" + code.id() + "]");
    }
  }

  @ParameterizedTest
  @EnumSource
  void theRightExampleIsCleanAndHalts(Code code) throws IOException {
    Path source = example(code, "Right");
    assertThat(Run.of("check", source)).isEqualTo(new Run(0, "", ""));
    assertThat(checkedRun(source).err()).isEmpty();
  }

  @ParameterizedTest
  @EnumSource
  void aPageLinksOnlyToPagesThatExist(Code code) throws IOException {
    List<MatchResult> links =
        Pattern.compile("]\\(([^)#]+)").matcher(Files.readString(pageOf(code))).results().toList();
    assertThat(links)
        .isNotEmpty()
        .allSatisfy(link -> assertThat(PAGES.resolve(link.group(1))).isRegularFile());
  }

  @Test
  void everyPageIsThatOfACode() throws IOException {
    try (Stream<Path> pages = Files.list(PAGES)) {
      assertThat(pages)
          .containsExactlyInAnyOrderElementsOf(
              Arrays.stream(Code.values()).map(DiagnosticManualTest::pageOf).toList());
    }
  }

  @Test
  void jsonAndATerminalGetTheLinkAndPlainTextDoesNot() throws IOException {
    assumeTrue(
        DiagnosticPages.uriOf(Code.SYNTAX) != null, "the classes were built outside the checkout");
    Path source = example(Code.BAD_LABEL, "Wrong");
    String page =
        JsonParser.parseString(Run.of("check", "--format", "json", source).out())
            .getAsJsonArray()
            .get(0)
            .getAsJsonObject()
            .get("page")
            .getAsString();
    assertThat(Path.of(URI.create(page)).toRealPath())
        .isEqualTo(pageOf(Code.BAD_LABEL).toRealPath());
    assertThat(Run.with("", Map.of("MMIXLS_TERMINALS", "1"), "check", source).out())
        .contains(" \033]8;;" + page + "\033\\[bad-label]\033]8;;\033\\");
    assertThat(Run.of("check", source).out()).contains(" [bad-label]").doesNotContain(page);
  }
}
