package dev.mmixls.server;

import static java.util.Objects.requireNonNullElse;

import dev.mmixls.core.ide.Cursor;
import dev.mmixls.core.ide.rename.SharedSymbol;
import dev.mmixls.core.model.Analysis;
import dev.mmixls.core.text.Edit;
import dev.mmixls.core.text.Source;
import dev.mmixls.core.text.Text;
import dev.mmixls.core.workspace.ProgramSearch;
import dev.mmixls.core.workspace.Snapshot;
import dev.mmixls.core.workspace.Workspace;
import dev.mmixls.core.workspace.files.ProjectFiles;
import dev.mmixls.server.WorkScheduler.Checkpoint;
import dev.mmixls.server.WorkScheduler.Lane;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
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
import org.eclipse.lsp4j.jsonrpc.services.JsonNotification;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the workspace in step with the editor and the disk, and gives each request its snapshot.
 */
final class OpenDocuments {
  /** A file as one request sees it, in the main program that it is part of. */
  record FileView(String file, Snapshot snapshot) {
    Analysis analysis() {
      return snapshot.analysis();
    }

    Cursor cursor(org.eclipse.lsp4j.Position position) {
      return cursorAt(position, file, analysis());
    }
  }

  /** A position as one request sees it, in every program that its file is part of. */
  record SharedPosition(String file, org.eclipse.lsp4j.Position position, ProgramSearch search) {
    List<Cursor> cursors() {
      return search.programsOf(file).stream()
          .map(program -> cursorAt(position, file, program))
          .toList();
    }

    SharedSymbol symbol() {
      return new SharedSymbol(file, PositionConverter.from(position), search::programsOf);
    }
  }

  private static Cursor cursorAt(
      org.eclipse.lsp4j.Position position, String file, Analysis program) {
    return new Cursor(program, file, program.textOf(file).clamp(PositionConverter.from(position)));
  }

  private final Workspace workspace = new Workspace();
  private final UriMapper uris = new UriMapper();
  private final Map<String, Integer> versions = new HashMap<>();
  private final EditorConnection client;
  private final WorkScheduler scheduler;
  private final DiagnosticsPublisher publisher;
  private final StaleRequests staleRequests;
  private final List<Consumer<String>> closeListeners = new ArrayList<>();

  OpenDocuments(EditorConnection client, WorkScheduler scheduler) {
    this.client = client;
    this.scheduler = scheduler;
    this.publisher = new DiagnosticsPublisher(client, uris, scheduler);
    this.staleRequests = new StaleRequests(client);
    // Watching files would need a dynamic registration, which not every editor allows.
    scheduler.everySecond(() -> didChangeWatchedFiles(null));
  }

  UriMapper uris() {
    return uris;
  }

  DiagnosticsPublisher publisher() {
    return publisher;
  }

  boolean takesVersionedEdits() {
    return client.declares("workspace.workspaceEdit.documentChanges");
  }

  /** Of the open documents, as they are now. */
  synchronized Map<String, Integer> versions() {
    return new HashMap<>(versions);
  }

  /** Null unless the document is open. */
  synchronized @Nullable String openFileOf(@Nullable TextDocumentIdentifier document) {
    String uri = document == null ? null : document.getUri();
    String file = uri == null ? null : UriMapper.fileOf(uri);
    return versions.containsKey(file) ? file : null;
  }

  synchronized void onClose(Consumer<String> listener) {
    closeListeners.add(listener);
  }

  synchronized @Nullable Text currentText(String file) {
    return workspace.currentText(file);
  }

  @JsonNotification("textDocument/didOpen")
  synchronized void didOpen(DidOpenTextDocumentParams params) {
    TextDocumentItem document = params.getTextDocument();
    String file = UriMapper.fileOf(document.getUri());
    uris.remember(document.getUri());
    workspace.open(
        file,
        UriMapper.pathOf(document.getUri()),
        requireNonNullElse(document.getLanguageId(), ""),
        Text.of(document.getText()));
    versions.put(file, document.getVersion());
    publish();
  }

  @JsonNotification("textDocument/didChange")
  synchronized void didChange(DidChangeTextDocumentParams params) {
    String file = UriMapper.fileOf(params.getTextDocument().getUri());
    for (TextDocumentContentChangeEvent change : params.getContentChanges()) {
      Range range = change.getRange();
      workspace.edit(
          file,
          text ->
              range == null
                  ? Text.of(change.getText())
                  : text.replace(
                      PositionConverter.from(range.getStart()),
                      PositionConverter.from(range.getEnd()),
                      change.getText()));
    }
    versions.replace(file, params.getTextDocument().getVersion());
    publish();
    staleRequests.supersede(file);
  }

  @JsonNotification("textDocument/didSave")
  synchronized void didSave(DidSaveTextDocumentParams params) {
    workspace.saved(UriMapper.fileOf(params.getTextDocument().getUri()));
    publish();
  }

  @JsonNotification("textDocument/didClose")
  synchronized void didClose(DidCloseTextDocumentParams params) {
    String file = UriMapper.fileOf(params.getTextDocument().getUri());
    workspace.close(file);
    versions.remove(file);
    publish();
    staleRequests.supersede(file);
    closeListeners.forEach(listener -> listener.accept(file));
  }

  /** For a document whose text is no longer known, because a message was too large. */
  void abandon(String uri) {
    didClose(new DidCloseTextDocumentParams(new TextDocumentIdentifier(uri)));
    client.send(
        "window/showMessage",
        new MessageParams(
            MessageType.Warning,
            Source.shortName(UriMapper.fileOf(uri))
                + " is too large for mmixls, which leaves it alone until it is opened again."));
  }

  @JsonNotification("workspace/didChangeWatchedFiles")
  synchronized void didChangeWatchedFiles(@Nullable DidChangeWatchedFilesParams params) {
    if (workspace.refresh()) {
      republish();
    }
  }

  @JsonNotification("workspace/didChangeConfiguration")
  synchronized void didChangeConfiguration(@Nullable DidChangeConfigurationParams params) {
    if (params != null && client.configure(params.getSettings())) {
      republish();
    }
  }

  @JsonNotification("workspace/didChangeWorkspaceFolders")
  synchronized void didChangeWorkspaceFolders(DidChangeWorkspaceFoldersParams params) {
    params
        .getEvent()
        .getRemoved()
        .forEach(folder -> client.folders.remove(UriMapper.pathOf(folder.getUri())));
    params.getEvent().getAdded().stream()
        .map(folder -> UriMapper.pathOf(folder.getUri()))
        .filter(Objects::nonNull)
        .filter(folder -> !client.folders.contains(folder))
        .forEach(client.folders::add);
    republish();
  }

  /** After a change that the editor did not make in the text, it has to be told to ask again. */
  private void republish() {
    publish();
    List.of("inlayHint", "codeLens", "semanticTokens").forEach(client::refresh);
  }

  /** For a program whose diagnostics have changed though its text has not. */
  synchronized void publishAgain(Snapshot program) {
    publisher.outdate(program.files());
    publish();
  }

  private void publish() {
    workspace.configure(client.settings().grades(), client.settings().expand());
    workspace.setFolders(client.folders);
    publisher.publish(programsInView(), workspace.projects(), versions);
  }

  /** Every file of every program that has an open file, with all its programs, that one first. */
  private Map<String, List<Snapshot>> programsInView() {
    Map<String, List<Snapshot>> programs = new LinkedHashMap<>();
    workspace.openSources().forEach(file -> programs.put(file, workspace.programsOf(file)));
    for (Snapshot main : programs.values().stream().map(own -> own.get(0)).distinct().toList()) {
      for (String file : main.files()) {
        programs.computeIfAbsent(
            file,
            unused ->
                Stream.concat(Stream.of(main), workspace.programsOf(file).stream())
                    .distinct()
                    .toList());
      }
    }
    return programs;
  }

  /** Every file of every program that has an open file. */
  synchronized Map<String, Snapshot> programsByFile() {
    Map<String, Snapshot> owners = new LinkedHashMap<>();
    programsInView().forEach((file, programs) -> owners.put(file, programs.get(0)));
    return owners;
  }

  /**
   * Looks at the disk first, since an answer may point into files that are not open, or edit them.
   */
  synchronized FileView view(@Nullable TextDocumentIdentifier document) {
    String file = nameOf(document);
    List<Snapshot> programs = workspace.programsOf(file);
    if (!programs.isEmpty() && workspace.refresh(programs.get(0))) {
      republish();
      programs = workspace.programsOf(file);
    }
    if (programs.isEmpty()) {
      throw notOpen(uris.uriOf(file));
    }
    return new FileView(file, programs.get(0));
  }

  private String nameOf(@Nullable TextDocumentIdentifier document) {
    String uri = document == null ? null : document.getUri();
    if (uri == null) {
      throw RequestParameters.invalid("The request needs a textDocument.");
    }
    if (!workspace.isOpen(UriMapper.fileOf(uri)) && UriMapper.pathOf(uri) == null) {
      throw notOpen(uri);
    }
    workspace.setFolders(client.folders);
    return workspace.nameOf(UriMapper.fileOf(uri));
  }

  private static ResponseErrorException notOpen(String uri) {
    return RequestParameters.invalid(uri + " is not an open source file.");
  }

  /** Answers a request from the document as it is now, however it is edited meanwhile. */
  <T extends @Nullable Object> CompletableFuture<T> in(
      Lane lane, TextDocumentIdentifier document, Function<FileView, T> feature) {
    if (isProjectFile(document)) {
      return scheduler.answer(() -> null);
    }
    FileView view = view(document);
    return scheduler.answer(lane, checkpoint -> feature.apply(view));
  }

  /** As {@link #in}, for what editors fetch after every edit, and the next edit may supersede. */
  CompletableFuture<JsonText> decorate(
      String method,
      TextDocumentIdentifier document,
      BiFunction<FileView, Checkpoint, JsonText> feature) {
    if (isProjectFile(document)) {
      return scheduler.answer(() -> null);
    }
    FileView view = view(document);
    CompletableFuture<JsonText> answer =
        scheduler.answer(Lane.FILE, checkpoint -> feature.apply(view, checkpoint));
    staleRequests.watch(method, view.file(), answer);
    return answer;
  }

  <T extends @Nullable Object> CompletableFuture<T> at(
      Lane lane, TextDocumentPositionParams params, Function<Cursor, T> feature) {
    RequestParameters.required(params.getPosition(), "position");
    return in(
        lane, params.getTextDocument(), view -> feature.apply(view.cursor(params.getPosition())));
  }

  /** As {@link #at}, for a request that must miss no program and no change on disk. */
  synchronized <T> CompletableFuture<T> everywhere(
      TextDocumentPositionParams params, Function<SharedPosition, T> feature) {
    if (isProjectFile(params.getTextDocument())) {
      return scheduler.answer(() -> null);
    }
    String file = nameOf(params.getTextDocument());
    SharedPosition place =
        new SharedPosition(
            file,
            RequestParameters.required(params.getPosition(), "position"),
            workspace.searchFrom(file));
    return scheduler.answer(
        Lane.WORKSPACE,
        checkpoint -> {
          if (place.cursors().isEmpty()) {
            throw notOpen(params.getTextDocument().getUri());
          }
          return feature.apply(place);
        });
  }

  synchronized Supplier<List<Edit>> editsForMoves(
      Map<Path, Path> oldToNew, Consumer<String> warnings) {
    workspace.setFolders(client.folders);
    return workspace.editsForMoves(oldToNew, warnings);
  }

  /** The features of a source answer nothing for a project file. */
  static boolean isProjectFile(@Nullable TextDocumentIdentifier document) {
    return document != null
        && document.getUri() != null
        && ProjectFiles.isProjectFile(UriMapper.fileOf(document.getUri()));
  }
}
