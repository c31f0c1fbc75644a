package dev.mmixls.server;

import static java.util.concurrent.CompletableFuture.completedFuture;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.InitializedParams;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.jsonrpc.services.JsonNotification;
import org.eclipse.lsp4j.jsonrpc.services.JsonRequest;
import org.jspecify.annotations.Nullable;

/** The start and end of a session, whose order LSP4J does not enforce. */
final class SessionLifecycle {
  private enum State {
    NEW,
    RUNNING,
    SHUT_DOWN
  }

  private final EditorConnection client;
  private final WorkScheduler scheduler;
  private final String version;
  private final CompletableFuture<Integer> status = new CompletableFuture<>();
  private volatile State state = State.NEW;

  SessionLifecycle(EditorConnection client, WorkScheduler scheduler, String version) {
    this.client = client;
    this.scheduler = scheduler;
    this.version = version;
  }

  /** Why a request cannot be served now, or null if it can. */
  @Nullable ResponseError refusal(String method) {
    boolean initializes = method.equals("initialize");
    return switch (state) {
      case NEW ->
          initializes
              ? null
              : new ResponseError(
                  ResponseErrorCode.ServerNotInitialized, "Send initialize first.", null);
      case RUNNING ->
          initializes
              ? new ResponseError(
                  ResponseErrorCode.InvalidRequest, "The server is initialized already.", null)
              : null;
      case SHUT_DOWN ->
          new ResponseError(
              ResponseErrorCode.InvalidRequest, "The server has been shut down.", null);
    };
  }

  boolean hears(String notification) {
    return state == State.RUNNING || notification.equals("exit");
  }

  @JsonRequest
  CompletableFuture<Map<String, Object>> initialize(JsonObject params) {
    client.declare(params);
    if (params.get("processId") instanceof JsonPrimitive process && process.isNumber()) {
      endWith(process.getAsLong());
    }
    state = State.RUNNING;
    return completedFuture(
        Map.of(
            "capabilities",
            AdvertisedCapabilities.offeredTo(client),
            "serverInfo",
            Map.of("name", "mmixls", "version", version)));
  }

  @JsonNotification
  void initialized(InitializedParams params) {
    // Nothing is registered dynamically: Eglot refuses most registrations.
  }

  @JsonRequest
  CompletableFuture<@Nullable Object> shutdown() {
    state = State.SHUT_DOWN;
    return scheduler.afterAll();
  }

  @JsonNotification
  void exit() {
    status.complete(state == State.SHUT_DOWN ? 0 : 1);
  }

  /** A process that cannot be seen is not watched: the editor may be outside this container. */
  void endWith(long process) {
    // Looked up at once, since an editor that has died would seem to be one that cannot be seen.
    ProcessHandle.of(process)
        .filter(editor -> !editor.equals(ProcessHandle.current()))
        .ifPresent(
            editor ->
                scheduler.inBackground(
                    () -> {
                      var unused = editor.onExit().thenRun(this::exit);
                    }));
  }

  int awaitEnd() {
    return status.join();
  }
}
