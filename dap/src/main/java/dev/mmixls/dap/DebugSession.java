package dev.mmixls.dap;

import dev.mmixls.core.model.Refusal;
import java.io.BufferedInputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.eclipse.lsp4j.jsonrpc.RemoteEndpoint;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.debug.DebugRemoteEndpoint;
import org.eclipse.lsp4j.jsonrpc.debug.json.DebugMessageJsonHandler;
import org.eclipse.lsp4j.jsonrpc.json.JsonRpcMethod;
import org.eclipse.lsp4j.jsonrpc.json.StreamMessageConsumer;
import org.eclipse.lsp4j.jsonrpc.json.StreamMessageProducer;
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
  private final Editor editor = new Editor();
  private final Driver driver = new Driver(editor, tasks::add);
  private final RemoteEndpoint remote;
  private final DebugMessageJsonHandler json;

  private DebugSession(OutputStream output) {
    List<Object> services =
        List.of(
            new LifecycleRequests(driver, editor),
            new BreakpointRequests(driver, editor),
            new MotionRequests(driver, editor),
            new VariableRequests(driver, editor),
            new MemoryRequests(driver, editor));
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
    DebugSession session = new DebugSession(output);
    Thread reader = new Thread(() -> session.read(input), "mmixls-reader");
    reader.setDaemon(true);
    reader.start();
    try {
      session.loop();
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    } finally {
      session.driver.unload();
    }
  }

  private void read(InputStream input) {
    try (StreamMessageProducer messages =
        new StreamMessageProducer(
            new BufferedInputStream(input),
            json,
            (message, issues) -> tasks.add(() -> remote.handle(message, issues)))) {
      messages.listen(message -> tasks.add(() -> remote.consume(message)));
    } finally {
      tasks.add(driver::disconnect);
    }
  }

  private void loop() throws InterruptedException {
    while (!driver.isDisconnected()) {
      Runnable task = tasks.poll(driver.idleMillis(), TimeUnit.MILLISECONDS);
      if (task == null) {
        driver.work();
      } else {
        task.run();
      }
      // Events wait until here, so that the response to a request comes before them.
      editor.flush(remote);
    }
  }

  private static ResponseError toError(Throwable failure) {
    String sentence = null;
    for (Throwable cause = failure; cause != null && sentence == null; cause = cause.getCause()) {
      sentence =
          cause instanceof Refusal refusal
              ? refusal.sentence()
              : cause instanceof ResponseErrorException known ? known.getMessage() : null;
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
