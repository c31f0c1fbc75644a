package dev.mmixls.core.model;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.mmixls.core.workspace.Dialects;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GrammarTest {
  @ParameterizedTest
  @ValueSource(strings = {"mmixal", "mixal"})
  void theTextMateGrammarListsExactlyTheOperations(String dialect) throws IOException {
    JsonObject rules =
        JsonParser.parseString(
                Files.readString(
                    Path.of("../vscode-extension/syntaxes/" + dialect + ".tmLanguage.json")))
            .getAsJsonObject()
            .getAsJsonObject("repository");
    assertThat(
            Stream.of("instruction", "directive")
                .map(rule -> rules.getAsJsonObject(rule).get("match").getAsString())
                .flatMap(
                    pattern -> Stream.of(pattern.replaceAll(".*\\(\\?:|\\).*", "").split("\\|"))))
        .containsExactlyInAnyOrderElementsOf(
            Dialects.named(dialect).operations().stream().map(Operation::mnemonic).toList());
  }
}
