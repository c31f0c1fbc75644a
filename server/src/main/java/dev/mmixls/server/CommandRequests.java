package dev.mmixls.server;

import static java.util.Objects.requireNonNullElse;

import com.google.gson.JsonPrimitive;
import dev.mmixls.core.model.Refusal;
import dev.mmixls.core.workspace.FileProblem;
import dev.mmixls.server.WorkScheduler.Lane;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntPredicate;
import org.eclipse.lsp4j.ExecuteCommandParams;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.WorkDoneProgressCancelParams;
import org.eclipse.lsp4j.WorkDoneProgressCreateParams;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.services.JsonNotification;
import org.eclipse.lsp4j.jsonrpc.services.JsonRequest;
import org.jspecify.annotations.Nullable;

/** The server's own commands. Each takes the URI of an open document. */
final class CommandRequests {
  static final String PROFILE = "mmixls.profile";
  private static final String LISTING = "mmixls.listing";

  private static final int SECONDS_TO_CREATE_PROGRESS = 2;

  private final OpenDocuments documents;
  private final EditorConnection client;
  private final WorkScheduler scheduler;
  private final CodeActionRequests codeActions;

  final RunningTimes runningTimes;

  private final Set<Either<String, Integer>> cancelled = ConcurrentHashMap.newKeySet();

  CommandRequests(
      OpenDocuments documents,
      EditorConnection client,
      WorkScheduler scheduler,
      CodeActionRequests codeActions) {
    this.documents = documents;
    this.client = client;
    this.scheduler = scheduler;
    this.codeActions = codeActions;
    this.runningTimes = new RunningTimes(documents, client);
  }

  static List<String> offeredTo(EditorConnection client) {
    return CodeActionRequests.needsCommands(client)
        ? List.of(PROFILE, LISTING, TestRequests.RUN_TESTS, CodeActionRequests.APPLY_FIX)
        : List.of(PROFILE, LISTING, TestRequests.RUN_TESTS);
  }

  @JsonRequest("workspace/executeCommand")
  CompletableFuture<Object> execute(ExecuteCommandParams params) {
    List<Object> arguments = requireNonNullElse(params.getArguments(), List.of());
    if (CostReportRequests.COMMAND.equals(params.getCommand())) {
      return new CostReportRequests(documents, client, scheduler).execute(arguments);
    }
    if (!offeredTo(client).contains(params.getCommand())
        || arguments.isEmpty()
        || !(arguments.get(0) instanceof JsonPrimitive uri)) {
      throw RequestParameters.invalid(
          "The commands are "
              + String.join(", ", offeredTo(client))
              + ", each with the URI of a document.");
    }
    TextDocumentIdentifier document = new TextDocumentIdentifier(uri.getAsString());
    if (params.getCommand().equals(CodeActionRequests.APPLY_FIX)) {
      return codeActions.applyFix(document, arguments);
    }
    if (params.getCommand().equals(LISTING)) {
      return documents.in(
          Lane.FILE,
          document,
          view ->
              view.analysis()
                  .textOf(view.file())
                  .encoding()
                  .decodeAssembled(view.analysis().listing(Instant.now().getEpochSecond())));
    }
    if (!client.settings().runsPrograms()) {
      throw new Refusal("Running programs is switched off here.");
    }
    OpenDocuments.FileView view = documents.view(document);
    Path program = requireNonNullElse(UriMapper.pathOf(uri.getAsString()), Path.of("untitled"));
    if (params.getCommand().equals(TestRequests.RUN_TESTS)) {
      TestRequests.Choice choice = TestRequests.Choice.of(arguments);
      return start(
          "Running tests",
          params,
          (progress, result) ->
              new TestRequests(documents, client).run(view, program, choice, progress));
    }
    RunningTimes.Subject subject = RunningTimes.Subject.of(arguments);
    return start(
        "Counting executions",
        params,
        (progress, result) -> runningTimes.count(view, program, subject, progress, result));
  }

  @JsonNotification("window/workDoneProgress/cancel")
  void cancel(WorkDoneProgressCancelParams params) {
    cancelled.add(params.getToken());
  }

  /** Work that runs a program. {@code progress} takes a percentage, and returns false to stop. */
  private interface LongWork {
    Object run(IntPredicate progress, Future<?> result) throws FileProblem;
  }

  private CompletableFuture<Object> start(
      String title, ExecuteCommandParams params, LongWork work) {
    CompletableFuture<Object> result = new CompletableFuture<>();
    scheduler.inBackground(() -> withProgress(title, params.getWorkDoneToken(), work, result));
    return result;
  }

  private void withProgress(
      String title,
      @Nullable Either<String, Integer> given,
      LongWork work,
      CompletableFuture<Object> result) {
    Either<String, Integer> token = given != null ? given : createToken();
    report(token, Map.of("kind", "begin", "title", title, "cancellable", true, "percentage", 0));
    AtomicInteger reported = new AtomicInteger(-1);
    IntPredicate progress =
        percentage -> {
          if (reported.getAndSet(percentage) != percentage) {
            report(token, Map.of("kind", "report", "percentage", percentage));
          }
          return !result.isDone() && (token == null || !cancelled.contains(token));
        };
    Runnable answer;
    try {
      Object value = work.run(progress, result);
      answer = () -> result.complete(value);
    } catch (FileProblem | RuntimeException | StackOverflowError | OutOfMemoryError failure) {
      answer = () -> result.completeExceptionally(failure);
    }
    if (token != null) {
      cancelled.remove(token);
    }
    report(token, Map.of("kind", "end"));
    answer.run();
  }

  private @Nullable Either<String, Integer> createToken() {
    if (!client.declares("window.workDoneProgress")) {
      return null;
    }
    Either<String, Integer> token = Either.forLeft(UUID.randomUUID().toString());
    return client
        .ask("window/workDoneProgress/create", new WorkDoneProgressCreateParams(token))
        .orTimeout(SECONDS_TO_CREATE_PROGRESS, TimeUnit.SECONDS)
        .handle((created, failure) -> failure == null ? token : null)
        .join();
  }

  private void report(@Nullable Either<String, Integer> token, Map<String, Object> value) {
    if (token != null) {
      client.send("$/progress", Map.of("token", token.get(), "value", value));
    }
  }
}
