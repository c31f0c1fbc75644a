package dev.mmixls.server;

import dev.mmixls.core.ide.Formatter;
import dev.mmixls.core.ide.QuickFixes;
import dev.mmixls.core.ide.Rename;
import dev.mmixls.core.model.Diagnostic;
import dev.mmixls.core.model.Fix;
import dev.mmixls.core.text.Edit;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.DocumentFormattingParams;
import org.eclipse.lsp4j.DocumentOnTypeFormattingParams;
import org.eclipse.lsp4j.DocumentRangeFormattingParams;
import org.eclipse.lsp4j.FormattingOptions;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.PrepareRenameParams;
import org.eclipse.lsp4j.PrepareRenameResult;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.services.JsonRequest;
import org.jspecify.annotations.Nullable;

/** The requests that change text: rename, quick fixes and formatting. */
final class EditingRequests {
  private final Documents documents;

  EditingRequests(Documents documents) {
    this.documents = documents;
  }

  @JsonRequest("textDocument/prepareRename")
  CompletableFuture<PrepareRenameResult> prepareRename(PrepareRenameParams params) {
    return documents.at(
        params,
        cursor -> {
          Rename rename = new Rename(cursor);
          return new PrepareRenameResult(Positions.range(rename.span()), rename.oldName());
        });
  }

  @JsonRequest("textDocument/rename")
  CompletableFuture<WorkspaceEdit> rename(RenameParams params) {
    return documents.everywhere(
        params,
        cursors ->
            convert(
                cursors.stream()
                    .flatMap(
                        cursor ->
                            new Rename(cursor)
                                .to(Documents.required(params.getNewName(), "newName")).stream())
                    .distinct()
                    .toList(),
                "\n"));
  }

  @JsonRequest("textDocument/codeAction")
  CompletableFuture<List<CodeAction>> codeAction(CodeActionParams params) {
    Range range = Documents.required(params.getRange());
    List<String> only = params.getContext() == null ? null : params.getContext().getOnly();
    return documents.in(
        params.getTextDocument(),
        view -> {
          List<Diagnostic> here =
              only != null && !only.contains(CodeActionKind.QuickFix)
                  ? List.of()
                  : view.snapshot().diagnostics(view.file()).stream()
                      .filter(
                          each ->
                              each.span().line() >= range.getStart().getLine()
                                  && each.span().line() <= range.getEnd().getLine())
                      .limit(20)
                      .toList();
          List<CodeAction> actions = new ArrayList<>();
          for (Diagnostic diagnostic : here) {
            List<Fix> fixes = view.snapshot().fixesFor(diagnostic);
            fixes.forEach(
                fix -> actions.add(action(fix, diagnostic, fix.equals(fixes.get(0)), view)));
          }
          here.forEach(
              diagnostic ->
                  Stream.ofNullable(QuickFixes.silencing(diagnostic, view.analysis()))
                      .forEach(fix -> actions.add(action(fix, diagnostic, false, view))));
          return actions;
        });
  }

  private CodeAction action(
      Fix fix, Diagnostic diagnostic, boolean preferred, Documents.View view) {
    CodeAction action = new CodeAction(fix.title());
    action.setKind(CodeActionKind.QuickFix);
    action.setDiagnostics(List.of(documents.publisher().convert(diagnostic)));
    action.setIsPreferred(preferred);
    action.setEdit(
        convert(
            fix.edits(), view.analysis().textOf(fix.edits().get(0).span().file()).lineEnding()));
    return action;
  }

  private WorkspaceEdit convert(List<Edit> edits, String lineEnding) {
    return new WorkspaceEdit(
        edits.stream()
            .collect(
                Collectors.groupingBy(
                    edit -> documents.uris().uriOf(edit.span().file()),
                    Collectors.mapping(
                        edit ->
                            new TextEdit(
                                Positions.range(edit.span()),
                                edit.text().replace("\n", lineEnding)),
                        Collectors.toList()))));
  }

  @JsonRequest("textDocument/formatting")
  CompletableFuture<List<TextEdit>> formatting(DocumentFormattingParams params) {
    return format(params.getTextDocument(), params.getOptions(), 0, Integer.MAX_VALUE);
  }

  @JsonRequest("textDocument/rangeFormatting")
  CompletableFuture<List<TextEdit>> rangeFormatting(DocumentRangeFormattingParams params) {
    Range range = Documents.required(params.getRange());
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
    int line = Documents.required(params.getPosition(), "position").getLine() - 1;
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
        document,
        view ->
            new Formatter(view.analysis(), view.file(), style)
                .edits(firstLine, lastLine).stream()
                    .map(edit -> new TextEdit(Positions.range(edit.span()), edit.text()))
                    .toList());
  }
}
