package dev.mmixls.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The editor stops reading inside the answer "large", which makes the order of events certain. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LanesTest {
  private static final String DOCUMENT = "'textDocument':{'uri':'untitled:a'}";
  private static final String AT_LABEL = ",'position':{'line':0,'character':1}";

  private final BlockingQueue<JsonObject> received = new LinkedBlockingQueue<>();
  private final CompletableFuture<Void> stuck = new CompletableFuture<>();
  private final CompletableFuture<Void> release = new CompletableFuture<>();
  private OutputStream toServer;

  private final class StallingEditor extends OutputStream {
    private final StringBuilder message = new StringBuilder();

    @Override
    public void write(int next) {
      message.append((char) next);
    }

    @Override
    public void flush() {
      String body = message.substring(message.indexOf("{"));
      message.setLength(0);
      if (body.contains("\"id\":\"large\"")) {
        stuck.complete(null);
        release.join();
      }
      received.add(JsonParser.parseString(body).getAsJsonObject());
    }
  }

  private void send(String fields) throws IOException {
    String json = ("{'jsonrpc':'2.0'," + fields + "}").replace('\'', '"');
    toServer.write(("Content-Length: " + json.length() + "\r\n\r\n" + json).getBytes(UTF_8));
  }

  private void ask(String id, String method, String params) throws IOException {
    send(
        "'id':'%s','method':'textDocument/%s','params':{%s}"
            .formatted(id, method, DOCUMENT + params));
  }

  private void change(String text) throws IOException {
    send(
        "'method':'textDocument/didChange','params':{'textDocument':{'uri':'untitled:a',"
            + ("'version':2},'contentChanges':[{'text':'" + text + "'}]}"));
  }

  private void stallWith(String capabilities) throws IOException {
    Pipe pipe = Pipe.open();
    toServer = Channels.newOutputStream(pipe.sink());
    new Thread(
            () ->
                LanguageSession.serve(
                    Channels.newInputStream(pipe.source()), new StallingEditor(), "test", null))
        .start();
    send("'id':0,'method':'initialize','params':{'capabilities':{" + capabilities + "}}");
    send(
        "'method':'textDocument/didOpen','params':{'textDocument':{'uri':'untitled:a',"
            + "'languageId':'mmixal','version':1,'text':'Old SWYM'}}");
    ask("large", "documentSymbol", "");
    stuck.join();
    received.clear();
  }

  /** What the editor gets once it reads on, up to the answer to a shutdown. */
  private List<JsonObject> readOn() throws Exception {
    // More than a pipe holds, so the reader has taken all before it by the time this returns.
    send("'method':'$/padding','params':{'text':'" + "x".repeat(1 << 20) + "'}");
    release.complete(null);
    send("'id':'end','method':'shutdown'");
    List<JsonObject> messages = new ArrayList<>();
    for (JsonObject next = received.take(); !nameOf(next).equals("end"); next = received.take()) {
      messages.add(next);
    }
    toServer.close();
    return messages;
  }

  private static String nameOf(JsonObject message) {
    return message.get(message.has("id") ? "id" : "method").getAsString();
  }

  private static String answerTo(String id, List<JsonObject> messages) {
    return messages.stream().filter(each -> nameOf(each).equals(id)).toList().toString();
  }

  @Test
  void typingOvertakesWhatWaitsAndEachRequestSeesItsOwnVersion() throws Exception {
    stallWith("");
    ask("outline", "documentSymbol", "");
    ask("lenses", "codeLens", "");
    ask("references", "references", AT_LABEL);
    change("New SWYM");
    ask("completion", "completion", AT_LABEL);
    ask("hover", "hover", AT_LABEL);
    List<JsonObject> messages = readOn();

    assertThat(messages.stream().map(LanesTest::nameOf))
        .startsWith("large", "textDocument/publishDiagnostics", "completion", "hover")
        .contains("outline", "lenses", "references");
    assertThat(answerTo("outline", messages)).contains("Old");
    assertThat(answerTo("hover", messages)).contains("New");
  }

  @Test
  void editsNameTheVersionThatTheyWereAskedFor() throws Exception {
    stallWith(
        "'workspace':{'workspaceEdit':{'documentChanges':true}},"
            + "'textDocument':{'codeAction':{'codeActionLiteralSupport':{}}}");
    change("Main ADDD $1,$2,$3");
    String start = "{'line':0,'character':0}";
    ask("fixes", "codeAction", ",'range':{'start':" + start + ",'end':" + start + "}");
    send(
        "'method':'textDocument/didChange','params':{'textDocument':{'uri':'untitled:a',"
            + "'version':3},'contentChanges':[{'text':''}]}");
    assertThat(answerTo("fixes", readOn()))
        .contains("\"version\":2")
        .doesNotContain("\"version\":3");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          'general':{'staleRequestSupport':{'retryOnContentModified':['textDocument/semanticTokens/full']}} | -32801
          'textDocument':{'semanticTokens':{'serverCancelSupport':true}} | -32802
          'general':{'staleRequestSupport':{'retryOnContentModified':[]}} | resultId
          """)
  void anEditEndsARequestOnlyWhereTheEditorAsksAgain(String capabilities, String outcome)
      throws Exception {
    stallWith(capabilities);
    ask("before", "semanticTokens/full", "");
    ask("folds", "foldingRange", "");
    change("New SWYM");
    ask("after", "semanticTokens/full", "");
    List<JsonObject> messages = readOn();

    assertThat(answerTo("before", messages)).contains(outcome);
    assertThat(answerTo("folds", messages)).contains("\"result\":[]");
    assertThat(answerTo("after", messages)).contains("resultId");
  }
}
