package dev.mmixls.server;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import dev.mmixls.core.coverage.Coverage;
import dev.mmixls.core.ide.query.TestLines;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Diagnostic;
import dev.mmixls.core.model.Refusal;
import dev.mmixls.core.testing.TestCase;
import dev.mmixls.core.testing.TestResult;
import dev.mmixls.core.testing.run.TestOptions;
import dev.mmixls.core.text.Source;
import dev.mmixls.core.text.Span;
import dev.mmixls.core.workspace.FileProblem;
import dev.mmixls.core.workspace.testing.TestRunner;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.IntPredicate;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.MessageType;
import org.jspecify.annotations.Nullable;

/** The command that runs a file's tests, and shows their failures. */
final class TestRequests {
  static final String RUN_TESTS = "mmixls.runTests";

  /** The command's second argument. No names means all the tests. */
  record Choice(List<String> names, boolean withCoverage) {
    static Choice of(List<Object> arguments) {
      Object given = arguments.size() > 1 ? arguments.get(1) : null;
      if (given == null || given instanceof JsonNull) {
        return new Choice(List.of(), false);
      }
      if (!(given instanceof JsonObject options)) {
        throw malformed();
      }
      List<String> names = new ArrayList<>();
      JsonElement listed = options.get("names");
      if (listed instanceof JsonArray array) {
        for (JsonElement name : array) {
          if (!name.isJsonPrimitive()) {
            throw malformed();
          }
          names.add(name.getAsString());
        }
      } else if (listed != null && !listed.isJsonNull()) {
        throw malformed();
      }
      return new Choice(names, new JsonPrimitive(true).equals(options.get("coverage")));
    }

    private static RuntimeException malformed() {
      return RequestParameters.invalid(
          "After the URI, " + RUN_TESTS + " takes {\"names\": [\"a test\"], \"coverage\": true}.");
    }
  }

  private final OpenDocuments documents;
  private final EditorConnection client;

  TestRequests(OpenDocuments documents, EditorConnection client) {
    this.documents = documents;
    this.client = client;
  }

  /** {@code progress} hears what percentage of the tests is done, and returns false to stop. */
  Map<String, Object> run(
      OpenDocuments.FileView view, Path program, Choice choice, IntPredicate progress)
      throws FileProblem {
    List<TestCase> tests = chosen(view, choice.names());
    TestRunner runner = TestRunner.of(program, view.analysis());
    Coverage coverage = choice.withCoverage() ? new Coverage(runner.analysis()) : null;
    List<TestResult> results = new ArrayList<>();
    for (TestCase test : tests) {
      int done = 100 * results.size() / tests.size();
      TestOptions options = TestOptions.USUAL.cancelledBy(() -> !progress.test(done));
      TestResult result =
          runner.run(test, coverage == null ? options : options.observedBy(coverage.newObserver()));
      if (result.status() == TestResult.Status.CANCELLED || !progress.test(done)) {
        throw new CancellationException();
      }
      results.add(result);
    }
    show(view, results);
    Map<String, Object> answer = new LinkedHashMap<>();
    answer.put("results", results.stream().map(this::convert).toList());
    if (coverage != null) {
      answer.put("coverage", convert(coverage));
    }
    return answer;
  }

  static List<TestCase> chosen(OpenDocuments.FileView view, List<String> names) {
    List<TestCase> all = TestLines.of(view.analysis()).testsIn(view.file());
    for (String name : names) {
      if (all.stream().noneMatch(test -> test.name().equals(name))) {
        throw new Refusal(Source.shortName(view.file()) + " has no test \"" + name + "\".");
      }
    }
    return all.stream().filter(test -> names.isEmpty() || names.contains(test.name())).toList();
  }

  private void show(OpenDocuments.FileView view, List<TestResult> results) {
    view.snapshot()
        .showTestFailures(
            view.file(),
            results.stream()
                .filter(result -> result.status() == TestResult.Status.FAILED)
                .map(TestRequests::diagnosticOf)
                .toList());
    documents.publishAgain(view.snapshot());
    // The VS Code extension, which lists both commands, has a view for the results.
    if (!client.offers(LensRequests.DEBUG_TEST) || !client.offers(LensRequests.SHOW_REFERENCES)) {
      client.send("window/showMessage", summaryOf(results));
    }
  }

  private static Diagnostic diagnosticOf(TestResult result) {
    Span step = result.location();
    Diagnostic failure =
        new Diagnostic(
            Code.TEST_FAILED, step == null ? result.test().span() : step, result.message());
    for (TestResult.Frame call : result.calls()) {
      Span place = call.location();
      if (place != null) {
        failure = failure.withRelated(place, "in " + call.name());
      }
    }
    return failure;
  }

  private static MessageParams summaryOf(List<TestResult> results) {
    if (results.isEmpty()) {
      return new MessageParams(MessageType.Info, "This file has no tests.");
    }
    String tests = results.size() + (results.size() == 1 ? " test" : " tests");
    List<TestResult> failed = results.stream().filter(result -> !result.passed()).toList();
    if (failed.isEmpty()) {
      return new MessageParams(MessageType.Info, tests + " passed.");
    }
    TestResult first = failed.get(0);
    return new MessageParams(
        MessageType.Warning,
        "%d of %s failed. %s: %s"
            .formatted(
                failed.size(),
                tests,
                first.test().name(),
                first.message().lines().findFirst().orElse("")));
  }

  /** Gson leaves out what is null. */
  private Map<String, @Nullable Object> convert(TestResult result) {
    Map<String, @Nullable Object> json = located(result.location());
    json.put("test", result.test().name());
    json.put("line", result.test().span().line());
    json.put("status", result.status().name().toLowerCase(Locale.ROOT));
    json.put("message", result.message());
    json.put("output", result.output());
    json.put("expected", result.expected());
    json.put("actual", result.actual());
    if (!result.calls().isEmpty()) {
      json.put("stack", result.calls().stream().map(this::convert).toList());
    }
    return json;
  }

  private Map<String, @Nullable Object> convert(TestResult.Frame call) {
    Map<String, @Nullable Object> json = located(call.location());
    json.put("name", call.name());
    return json;
  }

  private Map<String, Object> convert(Coverage coverage) {
    Map<String, Object> files = new LinkedHashMap<>();
    coverage
        .byFile()
        .forEach(
            (file, counts) -> {
              Map<Integer, List<Long>> branches = new LinkedHashMap<>();
              counts
                  .branches()
                  .forEach(
                      (line, each) -> branches.put(line, List.of(each.taken(), each.notTaken())));
              files.put(
                  documents.uris().uriOf(file),
                  Map.of("lines", counts.lines(), "branches", branches));
            });
    return files;
  }

  private Map<String, @Nullable Object> located(@Nullable Span span) {
    Map<String, @Nullable Object> json = new LinkedHashMap<>();
    json.put("location", span == null ? null : documents.uris().locationOf(span));
    return json;
  }
}
