package dev.mmixls.core.model;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mmixls.core.Marked;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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
    if (!example.isEmpty()) {
      String start = example.startsWith("Sub ") ? " LOC #100\n" : " LOC #100\nMain SWYM\n";
      assertThat(Marked.of(start + example).analysis().diagnostics())
          .extracting(Diagnostic::code)
          .contains(code);
    }
  }
}
