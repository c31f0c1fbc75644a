package dev.mmixls.server;

import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import dev.mmixls.core.workspace.FileProblem;
import dev.mmixls.core.workspace.Snapshot;
import dev.mmixls.core.workspace.profile.CountedRun;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.Future;
import java.util.function.IntPredicate;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.MessageType;
import org.jspecify.annotations.Nullable;

/**
 * The command that counts executions, and each program's counts. An edit makes a new snapshot, and
 * so retires those of the old one.
 */
final class RunningTimes {
  /** The command of an editor that keeps the cost on screen by itself. */
  static final String SHOW_COST = "mmixls.showCost";

  /** The command's second argument. */
  record Subject(String input, @Nullable String test) {
    static Subject of(List<Object> arguments) {
      // Clients have been free to send anything after the URI.
      JsonObject options =
          arguments.size() > 1 && arguments.get(1) instanceof JsonObject given
              ? given
              : new JsonObject();
      String input = textOf(options.get("input"));
      String test = textOf(options.get("test"));
      if (input != null && test != null) {
        throw malformed();
      }
      return new Subject(input == null ? "" : input, test);
    }

    private static @Nullable String textOf(@Nullable JsonElement value) {
      if (value == null || value instanceof JsonNull) {
        return null;
      }
      if (value instanceof JsonPrimitive text && text.isString()) {
        return text.getAsString();
      }
      throw malformed();
    }

    private static RuntimeException malformed() {
      return RequestParameters.invalid(
          "After the URI, "
              + CommandRequests.PROFILE
              + " takes either {\"input\": \"some text\"} or {\"test\": \"a test\"}.");
    }
  }

  private final OpenDocuments documents;
  private final EditorConnection client;
  private final Map<Snapshot, CountedRun> runs = Collections.synchronizedMap(new WeakHashMap<>());

  RunningTimes(OpenDocuments documents, EditorConnection client) {
    this.documents = documents;
    this.client = client;
  }

  @Nullable CountedRun lastRunOf(OpenDocuments.FileView view) {
    return runs.get(view.snapshot());
  }

  Map<Integer, Long> countsIn(OpenDocuments.FileView view) {
    CountedRun run = lastRunOf(view);
    return run == null ? Map.of() : run.counts().getOrDefault(view.file(), Map.of());
  }

  Map<String, Object> count(
      OpenDocuments.FileView view,
      Path program,
      Subject subject,
      IntPredicate progress,
      Future<?> result)
      throws FileProblem {
    String test = subject.test();
    CountedRun run =
        test == null
            ? CountedRun.onInput(view.snapshot(), program, subject.input(), progress)
            : CountedRun.inTest(
                view.analysis(),
                program,
                TestRequests.chosen(view, List.of(test)).get(0),
                progress);
    Map<String, Object> counts = new HashMap<>();
    run.counts().forEach((file, lines) -> counts.put(documents.uris().uriOf(file), lines));
    documents.publishAgain(view.snapshot());
    if (!result.isDone()) {
      runs.put(view.snapshot(), run);
      client.refresh("inlayHint");
      client.refresh("codeLens");
      if (!client.offers(SHOW_COST)) {
        client.send(
            "window/showMessage",
            new MessageParams(
                run.lackedInput() ? MessageType.Warning : MessageType.Info, run.outcome()));
      }
    }
    return Map.of(
        "outcome", run.outcome(),
        "output", run.output(),
        "counts", counts,
        "summary", run.summary(),
        "completed", run.completed(),
        "inputRanOut", run.inputRanOut());
  }
}
