package dev.mmixls.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/**
 * The worker is held up by an editor that does not read, which makes the order of events certain.
 */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SchedulingTest {
  private static final String HOVER =
      "'method':'textDocument/hover','params':{'textDocument':{'uri':'untitled:a'},'position':{'line':0,'character':0}}";

  private static String change(int version) {
    return "'method':'textDocument/didChange','params':{'textDocument':{'uri':'untitled:a','version':"
        + version
        + "},'contentChanges':[{'text':'Main IS "
        + version
        + "'}]}";
  }

  private static void send(OutputStream out, String body) throws IOException {
    String json = "{\"jsonrpc\":\"2.0\"," + body.replace('\'', '"') + "}";
    out.write(("Content-Length: " + json.length() + "\r\n\r\n" + json).getBytes(UTF_8));
  }

  @Test
  void theReaderGoesOnWhileTheWorkerIsBusyAndSupersededWorkIsDropped() throws Exception {
    CountDownLatch workerIsStuck = new CountDownLatch(1);
    CompletableFuture<Void> release = new CompletableFuture<>();
    ByteArrayOutputStream responses =
        new ByteArrayOutputStream() {
          @Override
          public void flush() {
            if (toString(UTF_8).contains("publishDiagnostics")) {
              workerIsStuck.countDown();
              release.join();
            }
          }
        };
    Pipe pipe = Pipe.open();
    OutputStream out = Channels.newOutputStream(pipe.sink());
    var status =
        CompletableFuture.supplyAsync(
            () ->
                LanguageSession.serve(
                    Channels.newInputStream(pipe.source()), responses, "test", null));
    send(out, "'id':1,'method':'initialize','params':{'capabilities':{}}");
    send(
        out,
        "'method':'textDocument/didOpen','params':{'textDocument':{'uri':'untitled:a','languageId':'mmixal','version':1,'text':''}}");
    workerIsStuck.await();
    send(out, change(2));
    send(out, "'id':2," + HOVER);
    send(out, change(3));
    // More than a pipe holds, so the reader has taken the edits by the time this returns.
    send(out, "'method':'$/padding','params':{'text':'" + "x".repeat(1 << 20) + "'}");
    release.complete(null);
    send(out, "'id':3,'method':'shutdown'");
    send(out, "'method':'exit'");

    assertThat(status.join()).isZero();
    assertThat(responses.toString(UTF_8))
        .contains("\"version\":3", ":Main \\u003d 2")
        .doesNotContain("\"version\":2");
  }

  @Test
  void cancellationReachesWorkThatHasNotStarted() throws Exception {
    try (FakeEditor editor = new FakeEditor()) {
      editor.initialize("{}");
      // Far more work than reading one more message takes.
      editor.open(FakeEditor.URI, "Main SWYM\n" + " ADD $1,$2,1+2*3\n".repeat(200_000));
      CompletableFuture<Object> error = new CompletableFuture<>();
      editor.onResponse("cancelled", error);
      send(editor.toServer, "'id':'cancelled'," + HOVER.replace("untitled:a", FakeEditor.URI));
      send(editor.toServer, "'method':'$/cancelRequest','params':{'id':'cancelled'}");
      assertThat(error.join()).isEqualTo(-32800);
    }
  }

  @Test
  void textThatIsNotJsonGetsAParseError() throws IOException {
    ByteArrayOutputStream responses = new ByteArrayOutputStream();
    LanguageSession.serve(
        new ByteArrayInputStream("Content-Length: 5\r\n\r\n{oops".getBytes(UTF_8)),
        responses,
        "test",
        null);
    assertThat(responses.toString(UTF_8)).contains("\"id\":null", "-32700");
  }
}
