package dev.mmixls.server;

import dev.mmixls.core.ide.rename.SharedRename;
import dev.mmixls.core.ide.rename.SharedSymbol;
import dev.mmixls.core.model.Refusal;
import dev.mmixls.core.text.Edit;
import dev.mmixls.core.text.Source;
import dev.mmixls.core.text.Span;
import dev.mmixls.core.text.Text;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.eclipse.lsp4j.PrepareRenameParams;
import org.eclipse.lsp4j.PrepareRenameResult;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.services.JsonRequest;

/** Renames a symbol in every file, or refuses. */
final class RenameRequests {
  private final OpenDocuments documents;

  RenameRequests(OpenDocuments documents) {
    this.documents = documents;
  }

  @JsonRequest("textDocument/prepareRename")
  CompletableFuture<PrepareRenameResult> prepareRename(PrepareRenameParams params) {
    return documents.everywhere(
        params,
        place -> {
          SharedRename rename = renameAt(place);
          return new PrepareRenameResult(PositionConverter.range(rename.span()), rename.oldName());
        });
  }

  @JsonRequest("textDocument/rename")
  CompletableFuture<WorkspaceEdit> rename(RenameParams params) {
    String newName = RequestParameters.required(params.getNewName(), "newName");
    WorkspaceEditConverter converter = new WorkspaceEditConverter(documents);
    return documents.everywhere(
        params,
        place -> {
          SharedRename rename = renameAt(place);
          List<Edit> edits = rename.to(newName);
          edits.stream()
              .map(Edit::span)
              .collect(Collectors.groupingBy(Span::file))
              .forEach((file, spans) -> checkCurrent(file, spans, rename.oldName()));
          return converter.convert(edits, "\n");
        });
  }

  private static SharedRename renameAt(OpenDocuments.SharedPosition place) {
    SharedSymbol symbol = place.symbol();
    SharedRename rename = new SharedRename(symbol);
    symbol.references(true).stream().map(Span::file).distinct().forEach(place.search()::checkKnown);
    return rename;
  }

  /** The editor or another program may have changed a file while the edits were worked out. */
  private void checkCurrent(String file, List<Span> spans, String oldName) {
    Text text = documents.currentText(file);
    for (Span span : spans) {
      if (text == null
          || span.line() >= text.lineCount()
          || !text.line(span.line())
              .regionMatches(true, span.start(), oldName, 0, oldName.length())) {
        throw new Refusal(
            Source.shortName(file) + " has just changed, so nothing was renamed. Try again.");
      }
    }
  }
}
