package dev.mmixls.server;

import dev.mmixls.core.text.Edit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.lsp4j.TextDocumentEdit;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;

/** Turns edits into the form that the editor takes. */
final class WorkspaceEditConverter {
  private final OpenDocuments documents;
  private final Map<String, Integer> versions;

  /** Made as a request arrives, since its edits are for the versions of that moment. */
  WorkspaceEditConverter(OpenDocuments documents) {
    this.documents = documents;
    this.versions = documents.versions();
  }

  WorkspaceEdit convert(List<Edit> edits, String lineEnding) {
    Map<String, List<TextEdit>> byFile = new LinkedHashMap<>();
    for (Edit edit : edits) {
      byFile
          .computeIfAbsent(edit.span().file(), file -> new ArrayList<>())
          .add(
              new TextEdit(
                  PositionConverter.range(edit.span()), edit.text().replace("\n", lineEnding)));
    }
    if (documents.takesVersionedEdits()) {
      WorkspaceEdit versioned = new WorkspaceEdit(new ArrayList<>());
      byFile.forEach(
          (file, own) -> versioned.getDocumentChanges().add(Either.forLeft(versioned(file, own))));
      return versioned;
    }
    Map<String, List<TextEdit>> byUri = new LinkedHashMap<>();
    byFile.forEach((file, own) -> byUri.put(documents.uris().uriOf(file), own));
    return new WorkspaceEdit(byUri);
  }

  private TextDocumentEdit versioned(String file, List<TextEdit> edits) {
    TextDocumentEdit change = new TextDocumentEdit();
    change.setTextDocument(
        new VersionedTextDocumentIdentifier(documents.uris().uriOf(file), versions.get(file)));
    change.setEdits(new ArrayList<>());
    edits.forEach(edit -> change.getEdits().add(Either.forLeft(edit)));
    return change;
  }
}
