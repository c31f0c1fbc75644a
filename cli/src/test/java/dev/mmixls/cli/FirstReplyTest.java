package dev.mmixls.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The first reply is written without LSP4J, unless the request has an unusual header. */
class FirstReplyTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "'id':1,'params':{}",
        "'id':'a\\'\\\\\\n','params':{'initializationOptions':{'commands':[]},'rootUri':null}",
        "'id':'é','params':{'capabilities':{'textDocument':{'rename':{'prepareSupport':true},"
            + "'codeAction':{'codeActionLiteralSupport':{}}},"
            + "'workspace':{'fileOperations':{'willRename':true}}}}",
        "'id':1",
        "'id':1,'params':{"
      })
  void equalsTheReplyThroughTheLibrary(String request) {
    String input =
        ClassArchiveTraining.frames(
            "'method':'initialize'," + request, "'id':2,'method':'shutdown'");
    assertThat(replies(input))
        .hasSize(2)
        .containsExactlyElementsOf(
            replies(input.replace("Content-Length", "content-length")).toList());
  }

  private static Stream<JsonElement> replies(String input) {
    return Stream.of(Run.with(input, Map.of(), "lsp").out().split("Content-Length: \\d+\r\n\r\n"))
        .skip(1)
        .map(JsonParser::parseString);
  }
}
