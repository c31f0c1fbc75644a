package dev.mmixls.server;

import static java.util.Objects.requireNonNullElse;

import com.google.gson.JsonObject;
import dev.mmixls.core.ide.Cursor;
import dev.mmixls.core.ide.Navigation;
import dev.mmixls.core.model.Analysis;
import dev.mmixls.core.text.Source;
import dev.mmixls.core.text.Span;
import dev.mmixls.core.text.Text;
import dev.mmixls.core.workspace.Snapshot;
import dev.mmixls.core.workspace.Workspace;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.lsp4j.DidChangeConfigurationParams;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.DidChangeWorkspaceFoldersParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DidSaveTextDocumentParams;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.TextDocumentPositionParams;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.jsonrpc.services.JsonNotification;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the workspace in step with the editor and the disk, and gives each request its snapshot.
 */
final class Documents {
  /** A file as one request sees it, in the main program that it is part of. */
  record View(String file, Snapshot snapshot) {
    Analysis analysis() {
      return snapshot.analysis();
    }

    Cursor cursor(org.eclipse.lsp4j.Position position) {
      return new Cursor(analysis(), file, analysis().textOf(file).clamp(Positions.from(position)));
    }
  }

  private final Workspace workspace = new Workspace();
  private final Uris uris = new Uris();
  private final Map<String, Integer> versions = new HashMap<>();
  private final Client client;
  private final Scheduler scheduler;
  private final DiagnosticsPublisher publisher;

  Documents(Client client, Scheduler scheduler) {
    this.client = client;
    this.scheduler = scheduler;
    this.publisher = new DiagnosticsPublisher(client, uris, scheduler);
    // Watching files would need a dynamic registration, which not every editor allows.
    scheduler.everySecond(() -> didChangeWatchedFiles(null));
  }

  Uris uris() {
    return uris;
  }

  DiagnosticsPublisher publisher() {
    return publisher;
  }

  @JsonNotification("textDocument/didOpen")
  synchronized void didOpen(DidOpenTextDocumentParams params) {
    TextDocumentItem document = params.getTextDocument();
    String file = Uris.fileOf(document.getUri());
    uris.remember(document.getUri());
    workspace.open(
        file,
        Uris.pathOf(document.getUri()),
        requireNonNullElse(document.getLanguageId(), ""),
        Text.of(document.getText()));
    versions.put(file, document.getVersion());
    publish();
  }

  @JsonNotification("textDocument/didChange")
  synchronized void didChange(DidChangeTextDocumentParams params) {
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
    publish();
  }

  @JsonNotification("textDocument/didSave")
  synchronized void didSave(DidSaveTextDocumentParams params) {
    workspace.saved(Uris.fileOf(params.getTextDocument().getUri()));
    publish();
  }

  @JsonNotification("textDocument/didClose")
  synchronized void didClose(DidCloseTextDocumentParams params) {
    String file = Uris.fileOf(params.getTextDocument().getUri());
    workspace.close(file);
    versions.remove(file);
    publish();
  }

  /** For a document whose text is no longer known, because a message was too large. */
  void abandon(String uri) {
    didClose(new DidCloseTextDocumentParams(new TextDocumentIdentifier(uri)));
    client.send(
        "window/showMessage",
        new MessageParams(
            MessageType.Warning,
            Source.shortName(Uris.fileOf(uri))
                + " is too large for mmixls, which leaves it alone until it is opened again."));
  }

  @JsonNotification("workspace/didChangeWatchedFiles")
  synchronized void didChangeWatchedFiles(@Nullable DidChangeWatchedFilesParams params) {
    if (workspace.refresh()) {
      republish();
    }
  }

  @JsonNotification("workspace/didChangeConfiguration")
  synchronized void didChangeConfiguration(DidChangeConfigurationParams params) {
    if (params.getSettings() instanceof JsonObject settings && !settings.isEmpty()) {
      client.configure(Settings.of(settings));
      republish();
    }
  }

  @JsonNotification("workspace/didChangeWorkspaceFolders")
  void didChangeWorkspaceFolders(DidChangeWorkspaceFoldersParams params) {
    params
        .getEvent()
        .getRemoved()
        .forEach(folder -> client.folders.remove(Uris.pathOf(folder.getUri())));
    params.getEvent().getAdded().stream()
        .map(folder -> Uris.pathOf(folder.getUri()))
        .filter(Objects::nonNull)
        .forEach(client.folders::add);
  }

  /** After a change that the editor did not make in the text, it has to be told to ask again. */
  private void republish() {
    publish();
    List.of("inlayHint", "codeLens", "semanticTokens").forEach(client::refresh);
  }

  private void publish() {
    workspace.configure(client.settings().grades(), client.settings().expand());
    publisher.publish(programsByFile(), workspace.projects(), versions);
  }

  /** Every file of every program that has an open file. */
  synchronized Map<String, Snapshot> programsByFile() {
    Map<String, Snapshot> owners = new LinkedHashMap<>();
    workspace.openSources().forEach(file -> owners.put(file, workspace.programsOf(file).get(0)));
    List.copyOf(owners.values())
        .forEach(program -> program.files().forEach(file -> owners.putIfAbsent(file, program)));
    return owners;
  }

  synchronized View view(@Nullable TextDocumentIdentifier document) {
    String uri = document == null ? null : document.getUri();
    boolean known = uri != null && (workspace.isOpen(Uris.fileOf(uri)) || Uris.pathOf(uri) != null);
    List<Snapshot> programs =
        uri != null && known ? workspace.programsOf(Uris.fileOf(uri)) : List.of();
    if (uri == null || programs.isEmpty()) {
      throw invalid(
          uri == null ? "The request needs a textDocument." : uri + " is not an open source file.");
    }
    return new View(Uris.fileOf(uri), programs.get(0));
  }

  /** Answers a request from the document as it is now, however it is edited meanwhile. */
  <T extends @Nullable Object> CompletableFuture<T> in(
      TextDocumentIdentifier document, Function<View, T> feature) {
    View view = view(document);
    return scheduler.answer(() -> feature.apply(view));
  }

  <T extends @Nullable Object> CompletableFuture<T> at(
      TextDocumentPositionParams params, Function<Cursor, T> feature) {
    required(params.getPosition(), "position");
    return in(params.getTextDocument(), view -> feature.apply(view.cursor(params.getPosition())));
  }

  /**
   * As {@link #at}, with a cursor on the symbol's definition in each other program that shares its
   * file.
   */
  synchronized <T> CompletableFuture<T> everywhere(
      TextDocumentPositionParams params, Function<List<Cursor>, T> feature) {
    Map<String, List<Snapshot>> sharers =
        view(params.getTextDocument()).snapshot().files().stream()
            .collect(Collectors.toMap(file -> file, workspace::programsOf));
    return at(
        params,
        cursor -> {
          Span definition = Navigation.definition(cursor);
          Stream<Cursor> others =
              definition == null
                  ? Stream.empty()
                  : sharers.getOrDefault(definition.file(), List.of()).stream()
                      .map(Snapshot::analysis)
                      .filter(analysis -> !analysis.equals(cursor.analysis()))
                      .map(analysis -> new Cursor(analysis, definition.file(), definition.first()));
          return feature.apply(Stream.concat(Stream.of(cursor), others).toList());
        });
  }

  static <T> T required(@Nullable T parameter, String name) {
    if (parameter == null) {
      throw invalid("The request needs `" + name + "`.");
    }
    return parameter;
  }

  static Range required(@Nullable Range range) {
    Range given = required(range, "range");
    return new Range(
        required(given.getStart(), "range.start"), required(given.getEnd(), "range.end"));
  }

  static ResponseErrorException invalid(String reason) {
    return new ResponseErrorException(
        new ResponseError(ResponseErrorCode.InvalidParams, reason, null));
  }
}
