package dev.mmixls.server;

import dev.mmixls.core.ide.Hint;
import dev.mmixls.core.text.Position;
import dev.mmixls.core.workspace.profile.CountColumn;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.eclipse.lsp4j.InlayHintParams;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.jsonrpc.services.JsonRequest;

/** Inlay hints, and the column of counts and frequencies. */
final class InlayHintRequests {
  private static final String METHOD = "textDocument/inlayHint";

  private record PlacedLabel(Position position, String text, boolean isPadded) {}

  private final FormulaCache formulas = new FormulaCache();
  private final OpenDocuments documents;
  private final EditorConnection client;
  private final RunningTimes runningTimes;

  InlayHintRequests(OpenDocuments documents, EditorConnection client, RunningTimes runningTimes) {
    this.documents = documents;
    this.client = client;
    this.runningTimes = runningTimes;
  }

  @JsonRequest(METHOD)
  CompletableFuture<JsonText> inlayHint(InlayHintParams params) {
    Range range = RequestParameters.required(params.getRange());
    EditorSettings settings = client.settings();
    return documents.decorate(
        METHOD,
        params.getTextDocument(),
        (view, checkpoint) -> {
          JsonText json = new JsonText(checkpoint);
          return json.array(
              hints(view, range.getStart().getLine(), range.getEnd().getLine(), settings),
              hint -> write(hint, json));
        });
  }

  private List<PlacedLabel> hints(
      OpenDocuments.FileView view, int first, int last, EditorSettings settings) {
    Set<Hint.Kind> wanted = new HashSet<>(settings.hints());
    Map<Integer, Long> counts =
        wanted.remove(Hint.Kind.EXECUTION_COUNTS) ? runningTimes.countsIn(view) : Map.of();
    Map<Integer, String> frequencies =
        settings.showsFrequencies()
            ? formulas.of(view).frequencies(view.file(), first, last)
            : Map.of();
    List<Hint> inside = Hint.in(view.analysis(), view.file(), first, last, wanted, Map.of());
    if (counts.isEmpty() && frequencies.isEmpty()) {
      return inside.stream()
          .map(hint -> new PlacedLabel(hint.position(), hint.label(), !followsOperand(hint.kind())))
          .toList();
    }
    // An editor's own padding need not be a whole character wide, which would bend the column.
    List<CountColumn.Label> others =
        inside.stream()
            .map(
                hint ->
                    new CountColumn.Label(
                        hint.position(), (followsOperand(hint.kind()) ? "" : " ") + hint.label()))
            .toList();
    List<CountColumn.Label> column =
        new CountColumn(view.analysis(), view.file(), settings.tabSize(), wanted)
            .labels(first, last, counts, frequencies, others);
    return Stream.concat(others.stream(), column.stream())
        .map(label -> new PlacedLabel(label.position(), label.text(), false))
        .toList();
  }

  private static void write(PlacedLabel hint, JsonText json) {
    json.beginObject().name("position").position(hint.position());
    json.name("label").value(hint.text()).name("paddingLeft").value(hint.isPadded()).endObject();
  }

  private static boolean followsOperand(Hint.Kind kind) {
    return switch (kind) {
      case REGISTERS, VALUES, BASE_ADDRESSES -> true;
      case ADDRESSES, COSTS, EXECUTION_COUNTS -> false;
    };
  }
}
