package dev.mmixls.server;

import dev.mmixls.core.text.Edit;
import dev.mmixls.core.text.Source;
import dev.mmixls.core.text.Text;
import dev.mmixls.core.workspace.links.FileLink;
import dev.mmixls.server.WorkScheduler.Lane;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.eclipse.lsp4j.DocumentLink;
import org.eclipse.lsp4j.DocumentLinkParams;
import org.eclipse.lsp4j.FileRename;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.RenameFilesParams;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.services.JsonRequest;
import org.jspecify.annotations.Nullable;

/** The file names in {@code mmixls.json} and includes: links that follow their files. */
final class FileNameRequests {
  private static final int MOST_WARNINGS = 3;

  private final OpenDocuments documents;
  private final EditorConnection client;
  private final WorkScheduler scheduler;

  FileNameRequests(OpenDocuments documents, EditorConnection client, WorkScheduler scheduler) {
    this.documents = documents;
    this.client = client;
    this.scheduler = scheduler;
  }

  @JsonRequest("textDocument/documentLink")
  CompletableFuture<List<DocumentLink>> links(DocumentLinkParams params) {
    TextDocumentIdentifier document = params.getTextDocument();
    if (!OpenDocuments.isProjectFile(document)) {
      return documents.in(
          Lane.FILE,
          document,
          view -> convert(FileLink.inSource(view.analysis().program(), view.file())));
    }
    Path path = UriMapper.pathOf(document.getUri());
    Text text = path == null ? null : documents.currentText(path.toString());
    return scheduler.answer(
        Lane.FILE,
        checkpoint ->
            path == null || text == null
                ? List.of()
                : convert(FileLink.inProjectFile(new Source(path.toString(), text), path)));
  }

  private List<DocumentLink> convert(List<FileLink> links) {
    return links.stream()
        .map(
            link ->
                new DocumentLink(
                    PositionConverter.range(link.span()), documents.uris().uriOf(link.target())))
        .toList();
  }

  /** The editor makes the edits first, so they name the files as they are now. */
  @JsonRequest("workspace/willRenameFiles")
  CompletableFuture<@Nullable WorkspaceEdit> willRenameFiles(RenameFilesParams params) {
    Map<Path, Path> oldToNew = new LinkedHashMap<>();
    for (FileRename each : RequestParameters.required(params.getFiles(), "files")) {
      FileRename file = RequestParameters.required(each, "files");
      Path from = UriMapper.pathOf(RequestParameters.required(file.getOldUri(), "oldUri"));
      Path to = UriMapper.pathOf(RequestParameters.required(file.getNewUri(), "newUri"));
      if (from != null && to != null) {
        oldToNew.put(from, to);
      }
    }
    List<String> warnings = new ArrayList<>();
    Supplier<List<Edit>> edits = documents.editsForMoves(oldToNew, warnings::add);
    WorkspaceEditConverter converter = new WorkspaceEditConverter(documents);
    return scheduler.answer(
        Lane.WORKSPACE, checkpoint -> warnAndConvert(edits.get(), warnings, converter));
  }

  private @Nullable WorkspaceEdit warnAndConvert(
      List<Edit> edits, List<String> warnings, WorkspaceEditConverter converter) {
    warnings.stream()
        .limit(MOST_WARNINGS)
        .map(warning -> new MessageParams(MessageType.Warning, warning))
        .forEach(message -> client.send("window/showMessage", message));
    return edits.isEmpty() ? null : converter.convert(edits, "\n");
  }
}
