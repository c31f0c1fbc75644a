package dev.mmixls.dap;

import dev.mmixls.core.model.Refusal;
import dev.mmixls.rpc.Inbox;
import dev.mmixls.rpc.Rejection;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.eclipse.lsp4j.jsonrpc.RemoteEndpoint;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.debug.DebugRemoteEndpoint;
import org.eclipse.lsp4j.jsonrpc.debug.json.DebugMessageJsonHandler;
import org.eclipse.lsp4j.jsonrpc.debug.messages.DebugRequestMessage;
import org.eclipse.lsp4j.jsonrpc.json.JsonRpcMethod;
import org.eclipse.lsp4j.jsonrpc.json.StreamMessageConsumer;
import org.eclipse.lsp4j.jsonrpc.messages.MessageIssue;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.jsonrpc.services.ServiceEndpoints;

/**
 * One conversation with an editor. A reader thread only queues messages; the thread that calls
 * {@link #serve} answers them, runs the program in between, and is the only one that sends.
 */
public final class DebugSession {
  private static final Logger LOG = Logger.getLogger(DebugSession.class.getName());

  private final BlockingQueue<Runnable> tasks = new LinkedBlockingQueue<>();
  private final DebugClient client = new DebugClient();
  private final ProgramController controller = new ProgramController(client, tasks::add);
  private final RemoteEndpoint remote;
  private final DebugMessageJsonHandler json;

  private DebugSession(OutputStream output) {
    List<Object> services =
        List.of(
            new LifecycleRequests(controller, client),
            new BreakpointRequests(controller, client),
            new SteppingRequests(controller, client),
            new MemoryViewRequests(controller, client),
            new VariableRequests(controller, client),
            new RegisterRequests(controller),
            new MemoryRequests(controller, client));
    Map<String, JsonRpcMethod> methods = new HashMap<>();
    services.forEach(
        service -> methods.putAll(ServiceEndpoints.getSupportedMethods(service.getClass())));
    json = new DebugMessageJsonHandler(methods);
    remote =
        new DebugRemoteEndpoint(
            new StreamMessageConsumer(output, json),
            ServiceEndpoints.toEndpoint(services),
            DebugSession::toError);
    json.setMethodProvider(remote);
  }

  /** Serves until the editor disconnects or closes the input. */
  public static void serve(InputStream input, OutputStream output) {
    serve(input, output, finished -> {});
  }

  /** {@code finished} hears, before the editor does, whether the session has come to its end. */
  public static void serve(InputStream input, OutputStream output, Consumer<Boolean> finished) {
    DebugSession session = new DebugSession(output);
    Thread reader = new Thread(() -> session.read(input), "mmixls-reader");
    reader.setDaemon(true);
    reader.start();
    try {
      session.loop(finished);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    } finally {
      session.controller.unload();
    }
  }

  private void read(InputStream input) {
    try {
      new Inbox(
              input,
              json,
              message -> tasks.add(() -> remote.consume(message)),
              rejection -> tasks.add(() -> reject(rejection)))
          .listen();
    } finally {
      tasks.add(controller::disconnect);
    }
  }

  private void reject(Rejection rejection) {
    String sentence = rejection.error().getMessage();
    if (rejection.field("seq") == null || rejection.text("command").isEmpty()) {
      client.print("important", sentence + "\n", null);
      return;
    }
    DebugRequestMessage request = new DebugRequestMessage();
    request.setRawId(rejection.field("seq"));
    request.setMethod(rejection.text("command"));
    remote.handle(request, List.of(new MessageIssue(sentence, rejection.error().getCode())));
  }

  private void loop(Consumer<Boolean> finished) throws InterruptedException {
    while (!controller.isDisconnected()) {
      Runnable task = tasks.poll(controller.idleMillis(), TimeUnit.MILLISECONDS);
      if (task == null) {
        controller.work();
      } else {
        task.run();
      }
      finished.accept(controller.isFinished());
      // Events wait until here, so that the response to a request comes before them.
      client.flush(remote);
    }
  }

  private static ResponseError toError(Throwable failure) {
    String sentence = null;
    for (Throwable cause = failure; cause != null && sentence == null; cause = cause.getCause()) {
      if (cause instanceof AssemblyFailure errors) {
        return new ResponseError(
            ResponseErrorCode.RequestFailed, errors.getMessage(), Map.of("error", errors.error));
      }
      if (cause instanceof Refusal || cause instanceof ResponseErrorException) {
        sentence = cause.getMessage();
      }
    }
    if (sentence == null) {
      LOG.log(Level.SEVERE, "A request failed", failure);
      sentence = "mmixls could not answer this request; an argument may be missing.";
    }
    return new ResponseError(
        ResponseErrorCode.RequestFailed,
        sentence,
        Map.of("error", Map.of("id", 1, "format", sentence)));
  }
}
