package dev.mmixls.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.net.URI;
import org.eclipse.lsp4j.ServerCapabilities;
import org.junit.jupiter.api.Test;

class LifecycleTest extends EditorTest {
  @Test
  void nothingIsServedBeforeInitialize() {
    editor.open(URI, " MOV");
    assertThat(FakeEditor.errorCode(editor.hover(URI, 0, 0))).isEqualTo(-32002);
    assertThat(editor.published).isEmpty();
  }

  @Test
  void exitAfterShutdownIsSuccess() {
    editor.initialize("{}");
    editor.server.shutdown().join();
    assertThat(FakeEditor.errorCode(editor.hover(URI, 0, 0))).isEqualTo(-32600);
    editor.server.exit();
    assertThat(editor.exitStatus.join()).isZero();
  }

  @Test
  void exitWithoutShutdownIsFailure() {
    editor.initialize("{}");
    editor.server.exit();
    assertThat(editor.exitStatus.join()).isOne();
  }

  @Test
  void endsWithItsInput() throws IOException {
    editor.initialize("{}");
    editor.toServer.close();
    assertThat(editor.exitStatus.join()).isOne();
  }

  @Test
  void endsWhenTheEditorDies() throws IOException {
    Process parent = new ProcessBuilder("sleep", "60").start();
    editor.initializeWith("{capabilities: {}, processId: " + parent.pid() + "}");
    // The reply to initialize comes before the server looks for the editor; any other comes after.
    FakeEditor.errorCode(editor.launcher.getRemoteEndpoint().request("$/any", new JsonObject()));
    assertThat(editor.exitStatus).isNotDone();
    parent.destroy();
    assertThat(editor.exitStatus.join()).isOne();
  }

  @Test
  void registersNothingDynamically() {
    ServerCapabilities offered =
        editor
            .initialize(
                "{textDocument: {hover: {dynamicRegistration: true}}, workspace:"
                    + " {didChangeWatchedFiles: {dynamicRegistration: true}}}")
            .getCapabilities();
    editor.server.shutdown().join();
    assertThat(offered.getHoverProvider().getLeft()).isTrue();
    assertThat(editor.registrations).isEmpty();
  }

  @Test
  void anUnknownDollarRequestIsNotFound() {
    editor.initialize("{}");
    assertThat(
            FakeEditor.errorCode(
                editor.launcher.getRemoteEndpoint().request("$/unknown", new JsonObject())))
        .isEqualTo(-32601);
  }

  @Test
  void badRequestsGetErrorsAndTheSessionGoesOn() throws IOException {
    editor.initialize("{}");
    editor.toServer.write("Content-Length: 5\r\n\r\n{oops".getBytes(UTF_8));
    assertThat(
            FakeEditor.errorCode(
                editor.launcher.getRemoteEndpoint().request("no/such", new JsonObject())))
        .isEqualTo(-32601);
    assertThat(FakeEditor.errorCode(editor.hover(URI, 0, 0))).isEqualTo(-32602);
    assertThat(
            FakeEditor.errorCode(
                editor
                    .launcher
                    .getRemoteEndpoint()
                    .request("textDocument/hover", new JsonObject())))
        .isEqualTo(-32602);
    editor.open(URI, "x IS 1");
    assertThat(editor.hoverText(URI, 0, 0)).contains(":x = 1");
  }
}
