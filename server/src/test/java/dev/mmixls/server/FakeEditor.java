package dev.mmixls.server;

import static java.util.concurrent.CompletableFuture.completedFuture;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Predicate;
import org.eclipse.lsp4j.ApplyWorkspaceEditParams;
import org.eclipse.lsp4j.ApplyWorkspaceEditResponse;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.InitializeResult;
import org.eclipse.lsp4j.InitializedParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.MessageActionItem;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.ProgressParams;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.RegistrationParams;
import org.eclipse.lsp4j.ShowMessageRequestParams;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.eclipse.lsp4j.WorkDoneProgressKind;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.jsonrpc.MessageConsumer;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.json.MessageJsonHandler;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseMessage;
import org.eclipse.lsp4j.jsonrpc.services.JsonRequest;
import org.eclipse.lsp4j.launch.LSPLauncher;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;

/** An LSP4J client joined to a session by real streams. */
final class FakeEditor implements LanguageClient, AutoCloseable {
  static final String URI = "file:///nowhere/test.mms";

  final LanguageServer server;
  final Launcher<LanguageServer> launcher;
  final CompletableFuture<Integer> exitStatus;
  final OutputStream toServer;
  final BlockingQueue<WorkDoneProgressKind> progress = new LinkedBlockingQueue<>();
  final List<Object> registrations = new CopyOnWriteArrayList<>();
  final BlockingQueue<PublishDiagnosticsParams> published = new LinkedBlockingQueue<>();
  final List<ApplyWorkspaceEditParams> applied = new CopyOnWriteArrayList<>();
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final Map<String, CompletableFuture<Object>> awaited = new ConcurrentHashMap<>();
  private int version = 1;

  FakeEditor() throws IOException {
    Pipe requests = Pipe.open();
    Pipe responses = Pipe.open();
    toServer = Channels.newOutputStream(requests.sink());
    exitStatus =
        CompletableFuture.supplyAsync(
            () ->
                LanguageSession.serve(
                    Channels.newInputStream(requests.source()),
                    Channels.newOutputStream(responses.sink()),
                    "test",
                    null),
            threads);
    launcher =
        new LSPLauncher.Builder<LanguageServer>()
            .setLocalService(this)
            .setRemoteInterface(ServerOfTheExtension.class)
            .setInput(Channels.newInputStream(responses.source()))
            .setOutput(toServer)
            .setExecutorService(threads)
            .wrapMessages(this::watch)
            .create();
    server = launcher.getRemoteProxy();
    var unused = launcher.startListening();
  }

  /** LSP4J drops the result of a request that it has not been told of. */
  interface ServerOfTheExtension extends LanguageServer {
    @JsonRequest("mmixls/referenceEntryAt")
    CompletableFuture<JsonElement> referenceEntryAt(JsonElement params);
  }

  private MessageConsumer watch(MessageConsumer next) {
    return message -> {
      if (message instanceof ResponseMessage response
          && response.getId() != null
          && awaited.containsKey(response.getId())) {
        awaited
            .get(response.getId())
            .complete(
                response.getError() == null ? response.getResult() : response.getError().getCode());
      } else {
        next.consume(message);
      }
    };
  }

  /** Hands over the result or error code of a request that a test wrote itself. */
  void onResponse(String id, CompletableFuture<Object> outcome) {
    awaited.put(id, outcome);
  }

  /** Initializes with capabilities written as JSON. */
  InitializeResult initialize(String capabilities) {
    return initializeWith("{capabilities: " + capabilities + "}");
  }

  InitializeResult initializeWith(String params) {
    InitializeResult result =
        (InitializeResult)
            launcher
                .getRemoteEndpoint()
                .request("initialize", JsonParser.parseString(params))
                .join();
    server.initialized(new InitializedParams());
    return result;
  }

  /**
   * Sends a request whose parameters are JSON without the outer braces, and returns the result as
   * JSON.
   */
  JsonElement ask(String method, String params) {
    Object result =
        launcher
            .getRemoteEndpoint()
            .request(method, JsonParser.parseString("{" + params + "}"))
            .join();
    return new MessageJsonHandler(Map.of()).getGson().toJsonTree(result);
  }

  /** The next set for one file that meets a condition. */
  List<Diagnostic> awaitDiagnostics(String uri, Predicate<List<Diagnostic>> wanted)
      throws InterruptedException {
    PublishDiagnosticsParams next = nextDiagnostics();
    return next.getUri().equals(uri) && wanted.test(next.getDiagnostics())
        ? next.getDiagnostics()
        : awaitDiagnostics(uri, wanted);
  }

  @Override
  public void notifyProgress(ProgressParams params) {
    progress.add(params.getValue().getLeft().getKind());
  }

  TextDocumentService documents() {
    return server.getTextDocumentService();
  }

  void open(String uri, String text) {
    documents()
        .didOpen(new DidOpenTextDocumentParams(new TextDocumentItem(uri, "mmixal", version, text)));
  }

  /** Replaces a range and returns the new version. */
  int edit(String uri, Range range, String text) {
    documents()
        .didChange(
            new DidChangeTextDocumentParams(
                new VersionedTextDocumentIdentifier(uri, ++version),
                List.of(new TextDocumentContentChangeEvent(range, text))));
    return version;
  }

  CompletableFuture<Hover> hover(String uri, int line, int column) {
    return documents()
        .hover(new HoverParams(new TextDocumentIdentifier(uri), new Position(line, column)));
  }

  String hoverText(String uri, int line, int column) {
    return hover(uri, line, column).join().getContents().getRight().getValue();
  }

  List<? extends Location> definition(String uri, int line, int column) {
    return documents()
        .definition(
            new DefinitionParams(new TextDocumentIdentifier(uri), new Position(line, column)))
        .join()
        .getLeft();
  }

  PublishDiagnosticsParams nextDiagnostics() throws InterruptedException {
    return published.take();
  }

  static Range range(int line, int start, int end) {
    return new Range(new Position(line, start), new Position(line, end));
  }

  static int errorCode(CompletableFuture<?> response) {
    return ((ResponseErrorException) response.handle((result, failure) -> failure).join())
        .getResponseError()
        .getCode();
  }

  @Override
  public void publishDiagnostics(PublishDiagnosticsParams diagnostics) {
    published.add(diagnostics);
  }

  @Override
  public CompletableFuture<Void> registerCapability(RegistrationParams params) {
    registrations.add(params);
    return completedFuture(null);
  }

  @Override
  public CompletableFuture<ApplyWorkspaceEditResponse> applyEdit(ApplyWorkspaceEditParams params) {
    applied.add(params);
    return completedFuture(new ApplyWorkspaceEditResponse(true));
  }

  @Override
  public void telemetryEvent(Object object) {}

  @Override
  public void showMessage(MessageParams message) {}

  @Override
  public CompletableFuture<MessageActionItem> showMessageRequest(ShowMessageRequestParams request) {
    return completedFuture(null);
  }

  @Override
  public void logMessage(MessageParams message) {}

  @Override
  public void close() throws IOException {
    toServer.close();
    exitStatus.join();
    threads.shutdownNow();
  }
}
