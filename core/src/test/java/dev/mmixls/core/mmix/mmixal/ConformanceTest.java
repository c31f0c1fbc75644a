package dev.mmixls.core.mmix.mmixal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import dev.mmixls.core.Programs;
import dev.mmixls.core.model.Analysis;
import dev.mmixls.core.model.Program;
import dev.mmixls.core.text.Source;
import dev.mmixls.core.text.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ConformanceTest {
  static List<Path> programs() throws IOException {
    return Programs.in(Programs.CONFORMANCE.resolve("mmixal/asm"), ".mms");
  }

  @ParameterizedTest
  @MethodSource("programs")
  void assemblesToTheBytesOfMmixal(Path file) throws IOException {
    String name = file.getFileName().toString();
    Source source = new Source(name, Text.decode(Files.readAllBytes(file)));
    Analysis analysis =
        Mmixal.LANGUAGE.analyse(
            new Program(List.of(source), name.startsWith("expand-"), true), null);
    assertThat(analysis.hasErrors()).isFalse();
    assertThat(Programs.tetras(analysis.objectFile(0)))
        .isEqualTo(Files.readAllLines(Programs.sibling(file, ".hex")));
  }

  @Test
  void listsAsMmixalDoes() throws IOException {
    Path file = Programs.CONFORMANCE.resolve("mmixal/asm/lopcodes.mms");
    assertThat(new String(Programs.whole(Files.readString(file)).listing(0), UTF_8))
        .isEqualTo(Files.readString(Programs.sibling(file, ".lst")));
  }

  static List<JsonObject> mistakes() throws IOException {
    return Programs.cases("mmixal/mistakes.jsonl");
  }

  @ParameterizedTest
  @MethodSource("mistakes")
  void aMistakeGivesOneDiagnosticAtTheSeverityOfMmixal(JsonObject mistake) {
    // A sample that leaves a PREFIX in force has a second mistake in its closing line.
    String source = mistake.get("source").getAsString().replace(",Halt,", ",:Halt,");
    assertThat(Programs.whole(source).diagnostics())
        .singleElement()
        .satisfies(
            diagnostic -> {
              assertThat(diagnostic.severity().label())
                  .isEqualTo(mistake.get("severity").getAsString());
              assertThat(mistake.getAsJsonArray("lines"))
                  .contains(new JsonPrimitive(diagnostic.span().line() + 1));
            });
  }
}
