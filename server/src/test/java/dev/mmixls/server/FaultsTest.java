package dev.mmixls.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.Range;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FaultsTest extends EditorTest {
  private static final String OTHER = "untitled:other";

  @BeforeEach
  void openAnotherFile() {
    editor.initialize("{}");
    editor.open(OTHER, "x IS 1");
  }

  @AfterEach
  void theOtherFileIsStillServed() {
    assertThat(editor.hoverText(OTHER, 0, 0)).contains(":x = 1");
  }

  private void send(String text) throws IOException {
    editor.toServer.write(text.getBytes(UTF_8));
  }

  private Object answerTo(String body) throws IOException {
    CompletableFuture<Object> outcome = new CompletableFuture<>();
    editor.onResponse("mine", outcome);
    send("Content-Length: " + body.length() + "\r\n\r\n" + body);
    return outcome.join();
  }

  private static String hoverWith(String params) {
    return "{\"jsonrpc\":\"2.0\",\"id\":\"mine\",\"method\":\"textDocument/hover\",\"params\":"
        + params;
  }

  @Test
  void aRequestThatCannotBeReadIsAnswered() throws IOException {
    assertThat(answerTo(hoverWith("null}"))).isEqualTo(-32602);
    assertThat(answerTo(hoverWith("{oops"))).isEqualTo(-32700);
    assertThat(answerTo(hoverWith("{\"position\":\"here\"}}"))).isEqualTo(-32602);
    assertThat(answerTo(hoverWith("[".repeat(100_000)))).isIn(-32700, -32602);
    assertThat(answerTo(hoverWith("\"" + "x".repeat(64 << 20) + "\"}"))).isEqualTo(-32600);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\r\n\r\n",
        "Content-Length: many\r\n\r\n{}",
        "Content-Length: -4\r\n\r\n",
        "Content-Length: 99999999999\r\n\r\n{}",
        "Content-Length: 1\r\n\r\n{}",
        "Content-Length: 0\r\n\r\n",
        "Content-Length: 2\r\n\r\n[]",
        "noise"
      })
  void theNextMessageIsFoundAfterABrokenOne(String broken) throws IOException {
    send(broken);
    assertThat(FakeEditor.errorCode(editor.hover(URI, 0, 0))).isEqualTo(-32602);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "textDocument/rangeFormatting",
        "textDocument/onTypeFormatting",
        "textDocument/codeAction",
        "textDocument/inlayHint",
        "textDocument/semanticTokens/range",
        "textDocument/selectionRange",
        "textDocument/rename",
        "callHierarchy/incomingCalls"
      })
  void aMissingParameterIsNoInternalError(String method) {
    assertThat(
            FakeEditor.errorCode(
                editor
                    .launcher
                    .getRemoteEndpoint()
                    .request(method, Map.of("textDocument", Map.of("uri", OTHER)))))
        .isEqualTo(-32602);
  }

  @Test
  void aFileOverALimitIsRefusedUntilItIsMended() throws InterruptedException {
    editor.open(URI, "Main SWYM\n OCTA " + "(".repeat(100_000));
    assertThat(editor.awaitDiagnostics(URI, all -> true))
        .singleElement()
        .asString()
        .contains("line 2 is longer");
    editor.edit(URI, FakeEditor.range(1, 0, 200_000), "\n".repeat(1_200_000) + "y IS 2");
    assertThat(editor.awaitDiagnostics(URI, all -> true))
        .singleElement()
        .asString()
        .contains("more than 1000000 lines");
    editor.edit(
        URI,
        new Range(
            new org.eclipse.lsp4j.Position(1, 0), new org.eclipse.lsp4j.Position(1_200_001, 0)),
        "");
    assertThat(editor.hoverText(URI, 1, 0)).contains(":y = 2");
  }
}
