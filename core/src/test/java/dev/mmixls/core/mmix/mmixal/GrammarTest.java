package dev.mmixls.core.mmix.mmixal;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class GrammarTest {
  @Test
  void theTextMateGrammarListsExactlyTheOperations() throws IOException {
    JsonObject grammar =
        JsonParser.parseString(
                Files.readString(Path.of("../vscode-extension/syntaxes/mmixal.tmLanguage.json")))
            .getAsJsonObject();
    assertThat(
            Stream.of("instruction", "directive")
                .map(
                    rule ->
                        grammar
                            .getAsJsonObject("repository")
                            .getAsJsonObject(rule)
                            .get("match")
                            .getAsString())
                .flatMap(
                    pattern -> Stream.of(pattern.replaceAll(".*\\(\\?:|\\).*", "").split("\\|"))))
        .containsExactlyInAnyOrderElementsOf(Operations.BY_NAME.keySet());
  }
}
