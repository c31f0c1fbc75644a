package dev.mmixls.server;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.mmixls.core.ide.CallGraph;
import dev.mmixls.core.ide.Cursor;
import dev.mmixls.core.ide.Fold;
import dev.mmixls.core.ide.Outline;
import dev.mmixls.core.ide.Selection;
import dev.mmixls.core.ide.query.NameMatching;
import dev.mmixls.core.model.Analysis;
import dev.mmixls.core.model.Symbol;
import dev.mmixls.core.text.Span;
import dev.mmixls.core.workspace.Snapshot;
import dev.mmixls.core.workspace.SymbolIndex;
import dev.mmixls.server.WorkScheduler.Lane;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.eclipse.lsp4j.CallHierarchyIncomingCall;
import org.eclipse.lsp4j.CallHierarchyIncomingCallsParams;
import org.eclipse.lsp4j.CallHierarchyItem;
import org.eclipse.lsp4j.CallHierarchyOutgoingCall;
import org.eclipse.lsp4j.CallHierarchyOutgoingCallsParams;
import org.eclipse.lsp4j.CallHierarchyPrepareParams;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.FoldingRangeKind;
import org.eclipse.lsp4j.FoldingRangeRequestParams;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.SelectionRange;
import org.eclipse.lsp4j.SelectionRangeParams;
import org.eclipse.lsp4j.SymbolKind;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentPositionParams;
import org.eclipse.lsp4j.WorkspaceSymbol;
import org.eclipse.lsp4j.WorkspaceSymbolParams;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.services.JsonRequest;
import org.jspecify.annotations.Nullable;

/** The outline, workspace symbols, call hierarchy, folding and selection ranges. */
final class StructureRequests {
  private static final String OUTLINE = "textDocument/documentSymbol";
  private static final String FOLDING = "textDocument/foldingRange";

  private final OpenDocuments documents;
  private final EditorConnection client;
  private final WorkScheduler scheduler;
  private final SymbolIndex index = new SymbolIndex();

  StructureRequests(OpenDocuments documents, EditorConnection client, WorkScheduler scheduler) {
    this.documents = documents;
    this.client = client;
    this.scheduler = scheduler;
  }

  @JsonRequest(OUTLINE)
  CompletableFuture<JsonText> documentSymbol(DocumentSymbolParams params) {
    boolean nested =
        client.declares("textDocument.documentSymbol.hierarchicalDocumentSymbolSupport");
    return documents.decorate(
        OUTLINE,
        params.getTextDocument(),
        (view, checkpoint) -> {
          JsonText json = new JsonText(checkpoint);
          String uri = documents.uris().uriOf(view.file());
          return json.array(
              Outline.of(view.analysis(), view.file()),
              nested
                  ? entry -> writeNested(entry, json)
                  : entry -> writeFlat(entry, null, uri, json));
        });
  }

  private static void writeNested(Outline entry, JsonText json) {
    beginSymbol(entry, json).name("detail").value(entry.detail());
    json.name("range").range(entry.start(), entry.end());
    json.name("selectionRange").range(entry.selection());
    json.name("children").array(entry.children(), child -> writeNested(child, json)).endObject();
  }

  private static void writeFlat(
      Outline entry, @Nullable String container, String uri, JsonText json) {
    beginSymbol(entry, json).name("location").location(uri, entry.selection());
    if (container != null) {
      json.name("containerName").value(container);
    }
    json.endObject();
    entry.children().forEach(child -> writeFlat(child, entry.name(), uri, json));
  }

  private static JsonText beginSymbol(Outline entry, JsonText json) {
    json.beginObject().name("name").value(entry.name());
    return json.name("kind").value(kindOf(entry.kind()).getValue());
  }

  /** On the wire this is also a SymbolInformation, whose class LSP4J has deprecated. */
  private WorkspaceSymbol located(Symbol symbol) {
    return new WorkspaceSymbol(
        Symbol.spelling(symbol.name(), ":"),
        kindOf(symbol.kind()),
        Either.forLeft(documents.uris().locationOf(requireNonNull(symbol.definition()))));
  }

  private static SymbolKind kindOf(Symbol.Kind kind) {
    return switch (kind) {
      case CODE_LABEL -> SymbolKind.Function;
      case DATA_LABEL -> SymbolKind.Field;
      case SCOPE -> SymbolKind.Namespace;
      case REGISTER, SPECIAL_REGISTER -> SymbolKind.Variable;
      default -> SymbolKind.Constant;
    };
  }

  @JsonRequest("workspace/symbol")
  CompletableFuture<List<WorkspaceSymbol>> workspaceSymbol(WorkspaceSymbolParams params) {
    Map<String, Snapshot> open = documents.programsByFile();
    return scheduler.answer(
        Lane.WORKSPACE,
        checkpoint -> {
          Stream<Symbol> all =
              Stream.concat(
                  open.values().stream()
                      .distinct()
                      .flatMap(program -> namedSymbolsOf(program.analysis())),
                  index.namedSymbolsUnder(client.folders, open.keySet()));
          return NameMatching.best(requireNonNullElse(params.getQuery(), ""), all).stream()
              .map(this::located)
              .distinct()
              .toList();
        });
  }

  private static Stream<Symbol> namedSymbolsOf(Analysis analysis) {
    return analysis.symbols().stream().filter(symbol -> !analysis.language().isAnonymous(symbol));
  }

  @JsonRequest("textDocument/prepareCallHierarchy")
  CompletableFuture<List<CallHierarchyItem>> prepareCallHierarchy(
      CallHierarchyPrepareParams params) {
    return documents.everywhere(
        params,
        place ->
            place.cursors().stream()
                .flatMap(
                    cursor -> {
                      CallGraph graph = new CallGraph(cursor.analysis());
                      return Stream.ofNullable(graph.routineAt(cursor))
                          .map(routine -> item(routine, graph));
                    })
                .distinct()
                .toList());
  }

  @JsonRequest("callHierarchy/incomingCalls")
  CompletableFuture<List<CallHierarchyIncomingCall>> incomingCalls(
      CallHierarchyIncomingCallsParams params) {
    return calls(
        RequestParameters.required(params.getItem(), "item"),
        CallGraph::callersOf,
        CallHierarchyIncomingCall::new);
  }

  @JsonRequest("callHierarchy/outgoingCalls")
  CompletableFuture<List<CallHierarchyOutgoingCall>> outgoingCalls(
      CallHierarchyOutgoingCallsParams params) {
    return calls(
        RequestParameters.required(params.getItem(), "item"),
        CallGraph::calleesOf,
        CallHierarchyOutgoingCall::new);
  }

  private <T> CompletableFuture<List<T>> calls(
      CallHierarchyItem item,
      BiFunction<CallGraph, Symbol, Map<Symbol, List<Span>>> related,
      BiFunction<CallHierarchyItem, List<Range>, T> call) {
    return documents.everywhere(
        new TextDocumentPositionParams(
            new TextDocumentIdentifier(RequestParameters.required(item.getUri(), "item.uri")),
            RequestParameters.required(item.getSelectionRange()).getStart()),
        place -> {
          // A routine of a library is in several programs, and is shown once.
          Map<Span, CallHierarchyItem> items = new LinkedHashMap<>();
          Map<Span, Set<Range>> sites = new HashMap<>();
          for (Cursor cursor : place.cursors()) {
            CallGraph graph = new CallGraph(cursor.analysis());
            Symbol routine = graph.routineAt(cursor);
            if (routine == null) {
              continue;
            }
            related
                .apply(graph, routine)
                .forEach(
                    (other, spans) -> {
                      Span label = requireNonNull(other.definition());
                      items.putIfAbsent(label, item(other, graph));
                      sites
                          .computeIfAbsent(label, unused -> new LinkedHashSet<>())
                          .addAll(spans.stream().map(PositionConverter::range).toList());
                    });
          }
          return items.entrySet().stream()
              .map(
                  each ->
                      call.apply(
                          each.getValue(), List.copyOf(requireNonNull(sites.get(each.getKey())))))
              .toList();
        });
  }

  private CallHierarchyItem item(Symbol routine, CallGraph graph) {
    Span label = requireNonNull(routine.definition());
    return new CallHierarchyItem(
        Symbol.spelling(routine.name(), ":"),
        SymbolKind.Function,
        documents.uris().uriOf(label.file()),
        PositionConverter.range(label.first(), graph.endOf(routine).last()),
        PositionConverter.range(label));
  }

  @JsonRequest(FOLDING)
  CompletableFuture<JsonText> foldingRange(FoldingRangeRequestParams params) {
    return documents.decorate(
        FOLDING,
        params.getTextDocument(),
        (view, checkpoint) -> {
          JsonText json = new JsonText(checkpoint);
          return json.array(Fold.in(view.analysis(), view.file()), fold -> write(fold, json));
        });
  }

  private static void write(Fold fold, JsonText json) {
    json.beginObject().name("startLine").value(fold.firstLine());
    json.name("endLine").value(fold.lastLine());
    if (fold.isComment()) {
      json.name("kind").value(FoldingRangeKind.Comment);
    }
    json.endObject();
  }

  @JsonRequest("textDocument/selectionRange")
  CompletableFuture<List<SelectionRange>> selectionRange(SelectionRangeParams params) {
    return documents.in(
        Lane.FILE,
        params.getTextDocument(),
        view -> {
          List<Fold> folds = Fold.in(view.analysis(), view.file());
          return RequestParameters.required(params.getPositions(), "positions").stream()
              .map(position -> chain(Selection.around(view.cursor(position), folds)))
              .toList();
        });
  }

  private static SelectionRange chain(List<Selection> selections) {
    SelectionRange range = null;
    for (int i = selections.size() - 1; i >= 0; i--) {
      range =
          new SelectionRange(
              PositionConverter.range(selections.get(i).start(), selections.get(i).end()), range);
    }
    return requireNonNull(range);
  }
}
