package dev.mmixls.server;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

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
import java.util.HexFormat;
import java.util.List;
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
    JsonObject answered = null;
    try {
      JsonObject request = first.readMessage();
      if (request != null
          && new JsonPrimitive("initialize").equals(request.get("method"))
          && request.get("id") instanceof JsonPrimitive id
          && !id.isBoolean()
          && request.get("params") instanceof JsonObject params) {

        send(id, lifecycle.initialize(whatShapesTheReply(params)).join(), output);
        answered = params;
      }
    } catch (IOException | RuntimeException | StackOverflowError unusual) {
      // The session meets the same fault, and reports it.
    }
    if (answered == null) {
      return new SequenceInputStream(new ByteArrayInputStream(first.taken.toByteArray()), first.in);
    }
    var unused = lifecycle.initialize(answered);
    return first.in;
  }

  /** The rest, such as the editor's folders and process, takes time and can follow the reply. */
  private static JsonObject whatShapesTheReply(JsonObject params) {
    JsonObject declared = new JsonObject();
    for (String name : List.of("capabilities", "initializationOptions")) {
      declared.add(name, params.get(name));
    }
    return declared;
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

  /** Not through Gson's writer, whose set-up takes longer than all the rest of this. */
  private static void send(JsonPrimitive id, Map<String, Object> result, OutputStream output)
      throws IOException {
    JsonText json = new JsonText(() -> {});
    write(Map.of("jsonrpc", "2.0", "id", id, "result", result), json);
    byte[] body = json.toString().getBytes(UTF_8);
    output.write((LENGTH + body.length + "\r\n\r\n").getBytes(UTF_8));
    output.write(body);
    output.flush();
  }

  private static void write(Object value, JsonText json) {
    if (value instanceof Map<?, ?> map) {
      json.beginObject();
      map.forEach((name, member) -> write(member, json.name((String) name)));
      json.endObject();
    } else if (value instanceof JsonObject object) {
      write(object.asMap(), json);
    } else if (value instanceof Iterable<?> items) {
      json.beginArray();
      items.forEach(item -> write(item, json));
      json.endArray();
    } else if (value instanceof SemanticTokensLegend legend) {
      write(
          Map.of(
              "tokenTypes", legend.getTokenTypes(), "tokenModifiers", legend.getTokenModifiers()),
          json);
    } else if (value instanceof JsonPrimitive primitive) {
      json.verbatim(
          primitive.isString() ? quoted(primitive.getAsString()) : primitive.getAsString());
    } else {
      json.verbatim(value instanceof String text ? quoted(text) : value.toString());
    }
  }

  private static String quoted(String text) {
    StringBuilder quoted = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char character = text.charAt(i);
      if (character < ' ' || character == '"' || character == '\\') {
        quoted.append("\\u").append(HexFormat.of().toHexDigits(character));
      } else {
        quoted.append(character);
      }
    }
    return quoted.append('"').toString();
  }
}
