package dev.mmixls.server;

import dev.mmixls.core.ide.Cursor;
import dev.mmixls.core.text.Position;
import dev.mmixls.core.text.Text;
import dev.mmixls.core.workspace.Snapshot;
import dev.mmixls.core.workspace.Workspace;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DidSaveTextDocumentParams;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.TextDocumentPositionParams;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.jsonrpc.services.JsonNotification;
import org.jspecify.annotations.Nullable;

/** Keeps the open documents in step with the editor. Runs on the reader thread alone. */
final class Documents {
  private final Workspace workspace = new Workspace();
  private final Uris uris = new Uris();
  private final Map<String, Integer> versions = new HashMap<>();
  private final Scheduler scheduler;
  private final DiagnosticsPublisher publisher;

  Documents(Client client, Scheduler scheduler) {
    this.scheduler = scheduler;
    this.publisher = new DiagnosticsPublisher(client, uris);
  }

  Uris uris() {
    return uris;
  }

  @JsonNotification("textDocument/didOpen")
  void didOpen(DidOpenTextDocumentParams params) {
    TextDocumentItem document = params.getTextDocument();
    String file = Uris.fileOf(document.getUri());
    uris.remember(document.getUri());
    workspace.open(file, Uris.pathOf(document.getUri()), Text.of(document.getText()));
    versions.put(file, document.getVersion());
    publish(file);
  }

  @JsonNotification("textDocument/didChange")
  void didChange(DidChangeTextDocumentParams params) {
    String file = Uris.fileOf(params.getTextDocument().getUri());
    for (TextDocumentContentChangeEvent change : params.getContentChanges()) {
      Range range = change.getRange();
      workspace.edit(
          file,
          text ->
              range == null
                  ? Text.of(change.getText())
                  : text.replace(
                      Positions.from(range.getStart()),
                      Positions.from(range.getEnd()),
                      change.getText()));
    }
    versions.replace(file, params.getTextDocument().getVersion());
    publish(file);
  }

  @JsonNotification("textDocument/didSave")
  void didSave(DidSaveTextDocumentParams params) {
    String file = Uris.fileOf(params.getTextDocument().getUri());
    workspace.saved(file);
    publish(file);
  }

  @JsonNotification("textDocument/didClose")
  void didClose(DidCloseTextDocumentParams params) {
    String file = Uris.fileOf(params.getTextDocument().getUri());
    if (workspace.text(file) != null) {
      workspace.close(file);
      versions.remove(file);
      scheduler.replace(file, () -> publisher.clear(file));
    }
  }

  private void publish(String file) {
    Snapshot snapshot = workspace.snapshot(file);
    Integer version = versions.get(file);
    if (snapshot != null) {
      scheduler.replace(file, () -> publisher.publish(file, version, snapshot.analysis()));
    }
  }

  /** Answers a request from the document as it is now, however it is edited meanwhile. */
  <T extends @Nullable Object> CompletableFuture<T> at(
      TextDocumentPositionParams params, Function<Cursor, T> feature) {
    if (params.getTextDocument() == null || params.getPosition() == null) {
      return invalid("The request needs a textDocument and a position.");
    }
    String uri = params.getTextDocument().getUri();
    String file = Uris.fileOf(uri);
    Snapshot snapshot = workspace.snapshot(file);
    Text text = workspace.text(file);
    if (snapshot == null || text == null) {
      return invalid(uri + " is not open.");
    }
    Position position = text.clamp(Positions.from(params.getPosition()));
    return scheduler.answer(() -> feature.apply(new Cursor(snapshot.analysis(), file, position)));
  }

  private static <T extends @Nullable Object> CompletableFuture<T> invalid(String reason) {
    return CompletableFuture.failedFuture(
        new ResponseErrorException(
            new ResponseError(ResponseErrorCode.InvalidParams, reason, null)));
  }
}
