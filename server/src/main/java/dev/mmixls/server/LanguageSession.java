package dev.mmixls.server;

import dev.mmixls.core.model.Refusal;
import dev.mmixls.rpc.Inbox;
import dev.mmixls.rpc.Rejection;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.eclipse.lsp4j.jsonrpc.MessageConsumer;
import org.eclipse.lsp4j.jsonrpc.RemoteEndpoint;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.json.JsonRpcMethod;
import org.eclipse.lsp4j.jsonrpc.json.MessageJsonHandler;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.messages.Message;
import org.eclipse.lsp4j.jsonrpc.messages.NotificationMessage;
import org.eclipse.lsp4j.jsonrpc.messages.RequestMessage;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseMessage;
import org.eclipse.lsp4j.jsonrpc.services.ServiceEndpoints;
import org.jspecify.annotations.Nullable;

/** One conversation with an editor, over a pair of streams. */
public final class LanguageSession {

  private final SessionLifecycle lifecycle;
  private final WorkScheduler scheduler;
  private final OpenDocuments documents;
  private final MessageConsumer out;
  private final RemoteEndpoint remote;
  private final MessageJsonHandler json;

  private LanguageSession(
      OutputStream output,
      SessionLifecycle lifecycle,
      EditorConnection client,
      WorkScheduler scheduler) {
    this.lifecycle = lifecycle;
    this.scheduler = scheduler;
    documents = new OpenDocuments(client, scheduler);
    CodeActionRequests codeActions = new CodeActionRequests(documents, client);
    CommandRequests commands = new CommandRequests(documents, client, scheduler, codeActions);
    List<Object> services =
        List.of(
            lifecycle,
            documents,
            commands,
            new NavigationRequests(documents, client),
            new CompletionAndSignatureRequests(documents, client),
            new RenameRequests(documents),
            codeActions,
            new FormattingRequests(documents),
            new InstructionReferenceRequests(documents, scheduler),
            new FileNameRequests(documents, client, scheduler),
            new StructureRequests(documents, client, scheduler),
            new SemanticTokenRequests(documents),
            new LensRequests(documents, client, commands.runningTimes),
            new InlayHintRequests(documents, client, commands.runningTimes));
    Map<String, JsonRpcMethod> methods = new HashMap<>();
    services.forEach(
        service -> methods.putAll(ServiceEndpoints.getSupportedMethods(service.getClass())));
    json = new MessageJsonHandler(methods);
    out = new Outbox(output, json, scheduler);
    remote =
        new RemoteEndpoint(out, ServiceEndpoints.toEndpoint(services), LanguageSession::toError);
    json.setMethodProvider(remote);
    client.connect(remote);
  }

  /**
   * Serves until the editor says exit, closes the input or dies.
   *
   * @param editorProcess the editor's process id, if the command line gave it
   * @return the exit status: 0 only after a shutdown request
   */
  public static int serve(
      InputStream input, OutputStream output, String version, @Nullable Long editorProcess) {
    WorkScheduler scheduler = new WorkScheduler();
    EditorConnection client = new EditorConnection();
    SessionLifecycle lifecycle = new SessionLifecycle(client, scheduler, version);
    if (editorProcess != null) {
      lifecycle.endWith(editorProcess);
    }
    Runnable reading =
        () -> {
          try {
            InputStream rest = EarlyInitialize.answer(input, output, lifecycle);
            new LanguageSession(output, lifecycle, client, scheduler).read(rest);
          } finally {
            lifecycle.exit();
          }
        };
    Thread reader = new Thread(reading, "mmixls-reader");
    reader.setDaemon(true);
    reader.start();
    int status = lifecycle.awaitEnd();
    scheduler.finish();
    return status;
  }

  private void read(InputStream input) {
    new Inbox(input, json, this::receive, this::reject).listen();
  }

  private void receive(Message message) {
    if (message instanceof RequestMessage request) {
      ResponseError refusal = lifecycle.refusal(request.getMethod());
      JsonRpcMethod method = json.getJsonRpcMethod(request.getMethod());
      if (refusal == null
          && request.getParams() == null
          && method != null
          && method.getParameterTypes().length > 0) {
        refusal = RequestParameters.invalid("The request needs `params`.").getResponseError();
      }
      // LSP4J would answer null, which the protocol allows for no request.
      if (refusal == null
          && request.getMethod().startsWith("$/")
          && (method == null || method.isNotification())) {
        refusal =
            new ResponseError(
                ResponseErrorCode.MethodNotFound,
                "There is no request " + request.getMethod() + ".",
                null);
      }
      if (refusal != null) {
        fail(request.getRawId(), refusal);
        return;
      }
    } else if (message instanceof NotificationMessage notification
        && !lifecycle.hears(notification.getMethod())) {
      return;
    }
    scheduler.runWhileOthersWait(() -> remote.consume(message));
  }

  private void reject(Rejection rejection) {
    if (rejection.field("id") != null || rejection.text("method").isEmpty()) {
      fail(rejection.field("id"), rejection.error());
    } else {
      log().warning(rejection.text("method") + ": " + rejection.error().getMessage());
    }
    if (rejection.isTooLarge() && rejection.text("method").startsWith("textDocument/did")) {
      documents.abandon(rejection.text("uri"));
    }
  }

  private void fail(@Nullable Either<String, Number> id, ResponseError error) {
    ResponseMessage response = new ResponseMessage();
    response.setRawId(id);
    response.setError(error);
    out.consume(response);
  }

  /** Not a constant, since setting up logging would delay the first reply. */
  private static Logger log() {
    return Logger.getLogger(LanguageSession.class.getName());
  }

  private static ResponseError toError(Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof Refusal refusal) {
        return new ResponseError(ResponseErrorCode.RequestFailed, refusal.sentence(), null);
      }
      if (cause instanceof ResponseErrorException known) {
        return known.getResponseError();
      }
      if (cause instanceof OutOfMemoryError) {
        return new ResponseError(
            ResponseErrorCode.RequestFailed,
            "This needs more memory than Java is allowed; raise -Xmx in MMIXLS_JAVA_OPTIONS.",
            null);
      }
    }
    log().log(Level.SEVERE, "A request failed", failure);
    return new ResponseError(
        ResponseErrorCode.InternalError,
        "mmixls could not answer this request; its log says why.",
        null);
  }
}
