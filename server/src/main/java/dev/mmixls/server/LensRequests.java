package dev.mmixls.server;

import com.google.gson.Gson;
import dev.mmixls.core.ide.Lens;
import dev.mmixls.core.ide.query.TestLines;
import dev.mmixls.core.testing.TestCase;
import dev.mmixls.core.text.Span;
import dev.mmixls.core.workspace.profile.CountedRun;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.eclipse.lsp4j.CodeLensParams;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.jsonrpc.services.JsonRequest;

/** Code lenses: running, tests, costs and references. */
final class LensRequests {
  private static final String METHOD = "textDocument/codeLens";
  private static final Gson GSON = new Gson();
  private static final int LONGEST_INPUT_IN_LENS = 64 << 10;

  // Commands that an editor may implement.
  private static final String RUN = "mmixls.run";
  private static final String DEBUG = "mmixls.debug";
  static final String DEBUG_TEST = "mmixls.debugTest";
  static final String SHOW_REFERENCES = "mmixls.showReferences";

  private final OpenDocuments documents;
  private final EditorConnection client;
  private final RunningTimes runningTimes;

  LensRequests(OpenDocuments documents, EditorConnection client, RunningTimes runningTimes) {
    this.documents = documents;
    this.client = client;
    this.runningTimes = runningTimes;
  }

  @JsonRequest(METHOD)
  CompletableFuture<JsonText> codeLens(CodeLensParams params) {
    return documents.decorate(
        METHOD,
        params.getTextDocument(),
        (view, checkpoint) -> {
          JsonText json = new JsonText(checkpoint).beginArray();
          List<Lens> labels = Lens.in(view.analysis(), view.file());
          boolean countsReferences = client.settings().showsLens("references");
          boolean showsReferences = client.offers(SHOW_REFERENCES);
          json.forEach(
              labels,
              lens -> {
                write(lens.span(), commandsOf(lens), json);
                if (countsReferences && !(lens.isEntryPoint() && lens.uses().isEmpty())) {
                  writeReferences(lens, showsReferences, json);
                }
              });
          json.forEach(
              TestLines.of(view.analysis()).testsIn(view.file()),
              test -> write(test.span(), commandsOf(test), json));
          CountedRun run = runningTimes.lastRunOf(view);
          if (run != null && client.settings().showsLens("run")) {
            startOf(run, labels)
                .filter(span -> span.file().equals(view.file()))
                .ifPresent(span -> write(span, List.of(costOf(run, view.file())), json));
          }
          return json.endArray();
        });
  }

  private static void write(Span span, List<Command> commands, JsonText json) {
    for (Command command : commands) {
      beginLens(span, json).verbatim(GSON.toJson(command)).endObject();
    }
  }

  private void writeReferences(Lens lens, boolean isClickable, JsonText json) {
    UriMapper uris = documents.uris();
    int count = lens.uses().size();
    beginLens(lens.span(), json).beginObject();
    json.name("title").value(count + (count == 1 ? " reference" : " references"));
    json.name("command").value(isClickable ? SHOW_REFERENCES : "");
    if (isClickable) {
      json.name("arguments").beginArray();
      json.value(uris.uriOf(lens.span().file())).position(lens.span().first());
      json.array(lens.uses(), use -> json.location(uris.uriOf(use.file()), use)).endArray();
    }
    json.endObject().endObject();
  }

  /** Up to the value of its command. */
  private static JsonText beginLens(Span span, JsonText json) {
    return json.beginObject().name("range").range(span).name("command");
  }

  /** That line has lenses already, so none moves when the cost comes or goes. */
  private static Optional<Span> startOf(CountedRun run, List<Lens> labels) {
    return Optional.ofNullable(run.test())
        .map(TestCase::span)
        .or(() -> labels.stream().filter(Lens::isEntryPoint).map(Lens::span).findFirst());
  }

  private Command costOf(CountedRun run, String file) {
    String title = "Cost: " + run.summary();
    if (!client.offers(RunningTimes.SHOW_COST)) {
      return new Command(title, "");
    }
    List<Object> arguments = new ArrayList<>(List.of(documents.uris().uriOf(file)));
    TestCase test = run.test();
    if (test != null) {
      arguments.add(Map.of("test", test.name()));
    } else if (!run.lackedInput() && run.input().length() <= LONGEST_INPUT_IN_LENS) {
      arguments.add(Map.of("input", run.input()));
    }
    return new Command(title, RunningTimes.SHOW_COST, arguments);
  }

  private List<Command> commandsOf(TestCase test) {
    if (!client.settings().showsLens("run") || !client.settings().runsPrograms()) {
      return List.of();
    }
    String uri = documents.uris().uriOf(test.span().file());
    Command run =
        new Command(
            "Run test",
            TestRequests.RUN_TESTS,
            List.of(uri, Map.of("names", List.of(test.name()))));
    return client.offers(DEBUG_TEST)
        ? List.of(run, new Command("Debug test", DEBUG_TEST, List.of(uri, test.name())))
        : List.of(run);
  }

  private List<Command> commandsOf(Lens lens) {
    EditorSettings settings = client.settings();
    if (!lens.isEntryPoint() || !settings.showsLens("run") || !settings.runsPrograms()) {
      return List.of();
    }
    List<Object> uri = List.of(documents.uris().uriOf(lens.span().file()));
    return Stream.concat(
            Stream.of(new Command("Run", RUN, uri), new Command("Debug", DEBUG, uri))
                .filter(command -> client.offers(command.getCommand())),
            Stream.of(new Command("Count executions", CommandRequests.PROFILE, uri)))
        .toList();
  }
}
