package dev.mmixls.server;

import dev.mmixls.core.ide.Cursor;
import dev.mmixls.core.ide.Navigation;
import dev.mmixls.core.ide.Tooltip;
import dev.mmixls.core.model.Symbol;
import dev.mmixls.core.text.Span;
import dev.mmixls.core.workspace.links.FileLink;
import dev.mmixls.core.workspace.profile.RoutineFormulas;
import dev.mmixls.server.WorkScheduler.Lane;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.DocumentHighlight;
import org.eclipse.lsp4j.DocumentHighlightKind;
import org.eclipse.lsp4j.DocumentHighlightParams;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.jsonrpc.services.JsonRequest;
import org.jspecify.annotations.Nullable;

/** Hover, definition, references and highlights. */
final class NavigationRequests {
  private final OpenDocuments documents;
  private final EditorConnection client;
  private final FormulaCache formulas = new FormulaCache();

  NavigationRequests(OpenDocuments documents, EditorConnection client) {
    this.documents = documents;
    this.client = client;
  }

  @JsonRequest("textDocument/hover")
  CompletableFuture<@Nullable Hover> hover(HoverParams params) {
    RequestParameters.required(params.getPosition(), "position");
    return documents.in(
        Lane.TYPING,
        params.getTextDocument(),
        view -> convert(tooltipAt(view.cursor(params.getPosition()), view)));
  }

  private @Nullable Tooltip tooltipAt(Cursor cursor, OpenDocuments.FileView view) {
    Tooltip tooltip = Tooltip.at(cursor);
    Symbol label =
        tooltip == null ? null : RoutineFormulas.codeLabelAt(tooltip.span(), view.analysis());
    return tooltip == null || label == null
        ? tooltip
        : tooltip.withBlock(formulas.of(view).describe(label));
  }

  private @Nullable Hover convert(@Nullable Tooltip tooltip) {
    if (tooltip == null) {
      return null;
    }
    return new Hover(
        client.markup(tooltip.text(), "hover.contentFormat"),
        PositionConverter.range(tooltip.span()));
  }

  @JsonRequest("textDocument/definition")
  CompletableFuture<List<Location>> definition(DefinitionParams params) {
    return documents.at(
        Lane.TYPING,
        params,
        cursor ->
            Stream.ofNullable(definitionAt(cursor)).map(documents.uris()::locationOf).toList());
  }

  private static @Nullable Span definitionAt(Cursor cursor) {
    Span definition = Navigation.definition(cursor);
    return definition != null ? definition : FileLink.targetAt(cursor);
  }

  @JsonRequest("textDocument/references")
  CompletableFuture<List<Location>> references(ReferenceParams params) {
    boolean withDefinitions =
        params.getContext() == null || params.getContext().isIncludeDeclaration();
    return documents.everywhere(
        params,
        place ->
            place.symbol().references(withDefinitions).stream()
                .map(documents.uris()::locationOf)
                .toList());
  }

  @JsonRequest("textDocument/documentHighlight")
  CompletableFuture<List<DocumentHighlight>> highlights(DocumentHighlightParams params) {
    return documents.at(
        Lane.FILE,
        params,
        cursor ->
            Navigation.highlights(cursor).stream()
                .map(
                    each ->
                        new DocumentHighlight(
                            PositionConverter.range(each.span()),
                            each.defines()
                                ? DocumentHighlightKind.Write
                                : DocumentHighlightKind.Read))
                .toList());
  }
}
