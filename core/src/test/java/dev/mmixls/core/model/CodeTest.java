package dev.mmixls.core.model;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.mmixls.core.Marked;
import dev.mmixls.core.ide.Findings;
import dev.mmixls.core.ide.Grades;
import dev.mmixls.core.mmix.lint.MmixLinter;
import dev.mmixls.core.workspace.Dialects;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CodeTest {
  @ParameterizedTest
  @EnumSource
  void theManualHasARowWhoseExampleGivesTheCode(Code code) throws IOException {
    String row =
        Files.readAllLines(Path.of("../docs/diagnostics.md")).stream()
            .filter(line -> line.startsWith("| `" + code.id() + "` |"))
            .findFirst()
            .orElseThrow();
    String[] cells = row.split("\\|", -1);
    String example = cells[3].strip().replace("`", "").replace('·', ' ').replace('↵', '\n');
    assertThat(cells[2].strip()).startsWith(code.severity().label());
    Language marked = Dialects.named(example.replaceFirst("(?s): .*", ""));
    String start = example.startsWith("Sub ") ? " LOC #100\n" : " LOC #100\nMain SWYM\n";
    Marked source =
        marked == null
            ? Marked.of(start + example)
            : Marked.in(marked, example.substring(marked.name().length() + 2));
    if (!example.isEmpty()) {
      assertThat(Findings.in(Marked.FILE, source.analysis(), new MmixLinter(), Grades.USUAL))
          .extracting(Diagnostic::code)
          .contains(code);
    }
  }

  @Test
  void theSchemaOfTheProjectFileListsEveryCode() throws IOException {
    JsonObject schema =
        JsonParser.parseString(
                Files.readString(Path.of("../vscode-extension/schemas/mmixls.schema.json")))
            .getAsJsonObject();
    assertThat(
            schema
                .getAsJsonObject("properties")
                .getAsJsonObject("diagnostics")
                .getAsJsonObject("propertyNames")
                .getAsJsonArray("enum"))
        .map(JsonElement::getAsString)
        .isEqualTo(Arrays.stream(Code.values()).map(Code::id).toList());
  }
}
