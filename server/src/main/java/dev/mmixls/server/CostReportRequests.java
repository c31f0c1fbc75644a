package dev.mmixls.server;

import static java.util.Objects.requireNonNullElse;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import dev.mmixls.core.model.Refusal;
import dev.mmixls.core.workspace.FileProblem;
import dev.mmixls.core.workspace.costreport.CostReport;
import dev.mmixls.core.workspace.costreport.CostReporter;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.jspecify.annotations.Nullable;

/** The command behind the VS Code extension's cost report. It is offered to no other editor. */
record CostReportRequests(
    OpenDocuments documents, EditorConnection client, WorkScheduler scheduler) {
  static final String COMMAND = "mmixls.costReport";

  /**
   * What to measure: a test, the program with some input, the program if it needs none, or nothing.
   */
  private record Subject(@Nullable String test, @Nullable String input, boolean unlessItReads) {
    boolean runs() {
      return test != null || input != null || unlessItReads;
    }

    @Nullable CostReport reportBy(CostReporter reporter, BooleanSupplier isCancelled) {
      if (test != null) {
        return reporter.ofTest(test, isCancelled);
      }
      if (unlessItReads) {
        return reporter.ofProgramUnlessItReads(isCancelled);
      }
      return input == null ? reporter.formulas() : reporter.ofProgram(input, isCancelled);
    }
  }

  CompletableFuture<Object> execute(List<Object> arguments) {
    if (arguments.size() != 2
        || !(arguments.get(0) instanceof JsonPrimitive uri)
        || !(arguments.get(1) instanceof JsonObject options)) {
      throw malformed();
    }
    Subject subject =
        new Subject(
            textIn(options, "test"), textIn(options, "input"), options.has("unlessItReads"));
    if (subject.runs() && !client.settings().runsPrograms()) {
      throw new Refusal("Running programs is switched off here, so there are only formulas.");
    }
    OpenDocuments.FileView view = documents.view(new TextDocumentIdentifier(uri.getAsString()));
    Path path = requireNonNullElse(UriMapper.pathOf(uri.getAsString()), Path.of("untitled"));
    CompletableFuture<Object> answer = new CompletableFuture<>();
    scheduler.inBackground(
        () -> {
          try {
            CostReporter reporter = new CostReporter(view.snapshot(), view.file(), path);
            CostReport report = subject.reportBy(reporter, answer::isDone);
            answer.complete(
                report == null
                    ? Map.of("needsInput", true)
                    : Map.of("report", report, "uris", urisOfSources(view)));
          } catch (FileProblem | RuntimeException | StackOverflowError failure) {
            answer.completeExceptionally(failure);
          } catch (OutOfMemoryError exhausted) {
            answer.completeExceptionally(
                new Refusal("The report needs more memory than Java is allowed."));
          }
        });
    return answer;
  }

  private Map<String, String> urisOfSources(OpenDocuments.FileView view) {
    Map<String, String> uris = new HashMap<>();
    view.analysis()
        .program()
        .everySource()
        .forEach(source -> uris.put(source.file(), documents.uris().uriOf(source.file())));
    return uris;
  }

  private static @Nullable String textIn(JsonObject options, String key) {
    JsonElement value = options.get(key);
    if (value != null && !value.isJsonPrimitive()) {
      throw malformed();
    }
    return value == null ? null : value.getAsString();
  }

  private static RuntimeException malformed() {
    return RequestParameters.invalid(
        COMMAND
            + " takes a document's URI, then {}, {\"input\": \"text\"} or {\"test\": \"name\"}.");
  }
}
