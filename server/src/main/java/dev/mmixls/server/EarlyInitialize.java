package dev.mmixls.server;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.io.StringReader;
import java.util.Collection;
import java.util.Map;
import org.eclipse.lsp4j.SemanticTokensLegend;
import org.jspecify.annotations.Nullable;

/**
 * Answers a well-formed first {@code initialize} before LSP4J is set up, which takes longer than
 * starting Java does. Any other first message is left to the session, which knows how to refuse it.
 */
final class EarlyInitialize {
  private static final String LENGTH = "Content-Length: ";
  private static final int LONGEST_HEADER = 200;
  private static final int LONGEST_BODY = 1 << 20;

  private final InputStream in;
  private final ByteArrayOutputStream taken = new ByteArrayOutputStream();

  private EarlyInitialize(InputStream input) {
    in = new BufferedInputStream(input);
  }

  /** Returns the input that is still to be answered. */
  static InputStream answer(InputStream input, OutputStream output, SessionLifecycle lifecycle) {
    EarlyInitialize first = new EarlyInitialize(input);
    try {
      JsonObject request = first.readMessage();
      if (request != null
          && new JsonPrimitive("initialize").equals(request.get("method"))
          && request.get("id") instanceof JsonPrimitive id
          && !id.isBoolean()
          && request.get("params") instanceof JsonObject params) {
        send(
            Map.of("jsonrpc", "2.0", "id", id, "result", lifecycle.initialize(params).join()),
            output);
        return first.in;
      }
    } catch (IOException | RuntimeException | StackOverflowError unusual) {
      // The session meets the same fault, and reports it.
    }
    return new SequenceInputStream(new ByteArrayInputStream(first.taken.toByteArray()), first.in);
  }

  private @Nullable JsonObject readMessage() throws IOException {
    String header = readHeaderLine();
    if (!header.startsWith(LENGTH)) {
      return null;
    }
    int length = Integer.parseInt(header.substring(LENGTH.length()).strip());
    String next = readHeaderLine();
    if (next.startsWith("Content-Type: ") && next.endsWith("\n")) {
      next = readHeaderLine();
    }
    if (!next.equals("\r\n") || length > LONGEST_BODY) {
      return null;
    }
    byte[] body = in.readNBytes(length);
    taken.writeBytes(body);
    JsonReader json = new JsonReader(new StringReader(new String(body, UTF_8)));
    json.setStrictness(Strictness.STRICT);
    JsonObject message = JsonParser.parseReader(json).getAsJsonObject();
    return json.peek() == JsonToken.END_DOCUMENT ? message : null;
  }

  private String readHeaderLine() throws IOException {
    int start = taken.size();
    int next = 0;
    while (next != '\n' && taken.size() < LONGEST_HEADER && (next = in.read()) >= 0) {
      taken.write(next);
    }
    return taken.toString(ISO_8859_1).substring(start);
  }

  private static void send(Map<String, Object> response, OutputStream output) throws IOException {
    byte[] body = toJson(response).toString().getBytes(UTF_8);
    output.write((LENGTH + body.length + "\r\n\r\n").getBytes(UTF_8));
    output.write(body);
    output.flush();
  }

  private static JsonElement toJson(Object value) {
    if (value instanceof Map<?, ?> map) {
      JsonObject object = new JsonObject();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        object.add((String) entry.getKey(), toJson(entry.getValue()));
      }
      return object;
    }
    if (value instanceof Collection<?> items) {
      JsonArray array = new JsonArray();
      for (Object item : items) {
        array.add(toJson(item));
      }
      return array;
    }
    if (value instanceof SemanticTokensLegend legend) {
      return toJson(
          Map.of(
              "tokenTypes", legend.getTokenTypes(), "tokenModifiers", legend.getTokenModifiers()));
    }
    if (value instanceof String text) {
      return new JsonPrimitive(text);
    }
    return value instanceof Boolean truth ? new JsonPrimitive(truth) : (JsonElement) value;
  }
}
