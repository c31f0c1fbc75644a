package dev.mmixls.dap;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import dev.mmixls.core.model.Host;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Predicate;

/**
 * Speaks the protocol as raw JSON over real streams, so that tests see the order and form of
 * messages.
 */
final class FakeDebugClient implements AutoCloseable {
  final List<JsonObject> received = new CopyOnWriteArrayList<>();
  final Thread session;
  private final BlockingQueue<JsonObject> incoming = new LinkedBlockingQueue<>();
  private final List<JsonObject> unclaimed = new ArrayList<>();
  private final OutputStream toAdapter;
  private int sequence;

  FakeDebugClient() throws IOException {
    Pipe requests = Pipe.open();
    Pipe responses = Pipe.open();
    toAdapter = Channels.newOutputStream(requests.sink());
    session =
        daemon(
            () ->
                DebugSession.serve(
                    Channels.newInputStream(requests.source()),
                    Channels.newOutputStream(responses.sink())));
    daemon(() -> read(new BufferedInputStream(Channels.newInputStream(responses.source()))));
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work);
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  private void read(InputStream in) {
    try {
      while (true) {
        int length =
            Integer.parseInt(
                new String(Host.readFrom(in::read, 99, 1), UTF_8).replaceAll("\\D", ""));
        in.skipNBytes(2);
        JsonObject message =
            JsonParser.parseString(new String(in.readNBytes(length), UTF_8)).getAsJsonObject();
        received.add(message);
        incoming.add(message);
      }
    } catch (IOException closed) {
      throw new UncheckedIOException(closed);
    }
  }

  void send(String lenientJson) {
    byte[] body = JsonParser.parseString(lenientJson).toString().getBytes(UTF_8);
    try {
      toAdapter.write(("Content-Length: " + body.length + "\r\n\r\n").getBytes(UTF_8));
      toAdapter.write(body);
    } catch (IOException closed) {
      throw new UncheckedIOException(closed);
    }
  }

  /** The arguments are JSON without its outer braces; names need no quotes. */
  JsonObject response(String command, String arguments) {
    int id = ++sequence;
    send(
        "{seq: "
            + id
            + ", type: request, command: "
            + command
            + ", arguments: {"
            + arguments
            + "}}");
    return await(
        message -> message.has("request_seq") && message.get("request_seq").getAsInt() == id);
  }

  JsonObject ask(String command, String arguments) {
    JsonObject response = response(command, arguments);
    assertThat(response.get("success").getAsBoolean()).as(response.toString()).isTrue();
    return response.get("body") instanceof JsonObject body ? body : new JsonObject();
  }

  /** The sentence that a request fails with. */
  String refusal(String command, String arguments) {
    JsonObject response = response(command, arguments);
    assertThat(response.get("success").getAsBoolean()).as(response.toString()).isFalse();
    assertThat(response.getAsJsonObject("body").getAsJsonObject("error").get("format"))
        .isEqualTo(response.get("message"));
    return response.get("message").getAsString();
  }

  JsonObject event(String name) {
    return await(message -> new JsonPrimitive(name).equals(message.get("event")))
        .getAsJsonObject("body");
  }

  JsonObject await(Predicate<JsonObject> wanted) {
    JsonObject found = unclaimed.stream().filter(wanted).findFirst().orElse(null);
    try {
      while (found == null) {
        JsonObject next = incoming.take();
        unclaimed.add(next);
        found = wanted.test(next) ? next : null;
      }
    } catch (InterruptedException interrupted) {
      throw new AssertionError("still waiting after " + unclaimed, interrupted);
    }
    unclaimed.remove(found);
    return found;
  }

  /** Responses and events by name, in the order they came. */
  List<String> order() {
    return received.stream()
        .map(message -> message.get(message.has("event") ? "event" : "command").getAsString())
        .toList();
  }

  List<String> output(String category) {
    return received.stream()
        .filter(message -> new JsonPrimitive("output").equals(message.get("event")))
        .map(message -> message.getAsJsonObject("body"))
        .filter(body -> body.get("category").getAsString().equals(category))
        .map(body -> body.get("output").getAsString())
        .toList();
  }

  @Override
  public void close() throws IOException {
    toAdapter.close();
  }
}
