package dev.mmixls.server;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayDeque;
import java.util.Queue;
import org.eclipse.lsp4j.jsonrpc.JsonRpcException;
import org.eclipse.lsp4j.jsonrpc.MessageConsumer;
import org.eclipse.lsp4j.jsonrpc.json.MessageJsonHandler;
import org.eclipse.lsp4j.jsonrpc.messages.Message;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseMessage;

/**
 * Writes messages to the editor. A bulk answer starts only while the typing lane is idle. Nothing
 * can be put inside it, so what comes meanwhile is the next to leave, and its sender goes on.
 */
final class Outbox implements MessageConsumer {
  private final OutputStream output;
  private final MessageJsonHandler json;
  private final WorkScheduler scheduler;
  private final Object bulkTurn = new Object();

  // Guarded by this.
  private final Queue<byte[]> held = new ArrayDeque<>();
  private boolean isWritingBulk;

  Outbox(OutputStream output, MessageJsonHandler json, WorkScheduler scheduler) {
    this.output = output;
    this.json = json;
    this.scheduler = scheduler;
  }

  @Override
  public void consume(Message message) {
    byte[] body = json.serialize(message).getBytes(UTF_8);
    if (message instanceof ResponseMessage && WorkScheduler.isBulkThread()) {
      writeBulk(body);
    } else {
      writeOrHold(body);
    }
  }

  private synchronized void writeOrHold(byte[] body) {
    if (isWritingBulk) {
      held.add(body);
    } else {
      write(body);
    }
  }

  private void writeBulk(byte[] body) {
    synchronized (bulkTurn) {
      scheduler.giveWay();
      startBulk();
      try {
        write(body);
      } finally {
        endBulk();
      }
    }
  }

  private synchronized void startBulk() {
    isWritingBulk = true;
  }

  private synchronized void endBulk() {
    isWritingBulk = false;
    while (!held.isEmpty()) {
      write(held.remove());
    }
  }

  private void write(byte[] body) {
    try {
      output.write(("Content-Length: " + body.length + "\r\n\r\n").getBytes(US_ASCII));
      output.write(body);
      output.flush();
    } catch (IOException closed) {
      throw new JsonRpcException(closed);
    }
  }
}
