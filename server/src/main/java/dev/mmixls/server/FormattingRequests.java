package dev.mmixls.server;

import dev.mmixls.core.ide.Formatter;
import dev.mmixls.server.WorkScheduler.Lane;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.DocumentFormattingParams;
import org.eclipse.lsp4j.DocumentOnTypeFormattingParams;
import org.eclipse.lsp4j.DocumentRangeFormattingParams;
import org.eclipse.lsp4j.FormattingOptions;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.jsonrpc.services.JsonRequest;
import org.jspecify.annotations.Nullable;

/** Formats a file, a range, or the line just typed. */
final class FormattingRequests {
  private final OpenDocuments documents;

  FormattingRequests(OpenDocuments documents) {
    this.documents = documents;
  }

  @JsonRequest("textDocument/formatting")
  CompletableFuture<List<TextEdit>> formatting(DocumentFormattingParams params) {
    return format(params.getTextDocument(), params.getOptions(), 0, Integer.MAX_VALUE);
  }

  @JsonRequest("textDocument/rangeFormatting")
  CompletableFuture<List<TextEdit>> rangeFormatting(DocumentRangeFormattingParams params) {
    Range range = RequestParameters.required(params.getRange());
    Position start = range.getStart();
    Position end = range.getEnd();
    return format(
        params.getTextDocument(),
        params.getOptions(),
        start.getLine(),
        end.getLine() - (end.getCharacter() == 0 && end.getLine() > start.getLine() ? 1 : 0));
  }

  /** The line that has just been finished. */
  @JsonRequest("textDocument/onTypeFormatting")
  CompletableFuture<List<TextEdit>> onTypeFormatting(DocumentOnTypeFormattingParams params) {
    int line = RequestParameters.required(params.getPosition(), "position").getLine() - 1;
    return format(params.getTextDocument(), params.getOptions(), line, line);
  }

  private CompletableFuture<List<TextEdit>> format(
      TextDocumentIdentifier document,
      @Nullable FormattingOptions options,
      int firstLine,
      int lastLine) {
    Formatter.Style style =
        options == null
            ? null
            : new Formatter.Style(!options.isInsertSpaces(), options.getTabSize());
    return documents.in(
        firstLine == lastLine ? Lane.TYPING : Lane.FILE,
        document,
        view ->
            new Formatter(view.analysis(), view.file(), style)
                .edits(firstLine, lastLine).stream()
                    .map(edit -> new TextEdit(PositionConverter.range(edit.span()), edit.text()))
                    .toList());
  }
}
