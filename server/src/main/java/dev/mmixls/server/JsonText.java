package dev.mmixls.server;

import com.google.gson.JsonPrimitive;
import com.google.gson.TypeAdapter;
import com.google.gson.annotations.JsonAdapter;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonWriter;
import dev.mmixls.core.text.Position;
import dev.mmixls.core.text.Span;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;

/**
 * An answer that is written straight as JSON. For one that grows with the file, making LSP4J's
 * objects and reflecting on them takes longer than finding it.
 */
@JsonAdapter(JsonText.Verbatim.class)
final class JsonText {
  private static final int ITEMS_PER_CHECKPOINT = 512;

  private final StringBuilder text = new StringBuilder();
  private final WorkScheduler.Checkpoint checkpoint;
  private boolean needsComma;
  private int items;

  JsonText(WorkScheduler.Checkpoint checkpoint) {
    this.checkpoint = checkpoint;
  }

  JsonText beginObject() {
    return open('{');
  }

  JsonText endObject() {
    return close('}');
  }

  JsonText beginArray() {
    return open('[');
  }

  JsonText endArray() {
    return close(']');
  }

  /** An array, to which {@code writer} adds any number of values for each element. */
  <T> JsonText array(List<T> elements, Consumer<T> writer) {
    return beginArray().forEach(elements, writer).endArray();
  }

  /** As {@link #array}, inside an array that is begun already. */
  <T> JsonText forEach(List<T> elements, Consumer<T> writer) {
    for (T element : elements) {
      if (items++ % ITEMS_PER_CHECKPOINT == 0) {
        checkpoint.pass();
      }
      writer.accept(element);
    }
    return this;
  }

  /** One of the protocol's own names, which need no escapes. */
  JsonText name(String name) {
    next().append('"').append(name).append("\":");
    needsComma = false;
    return this;
  }

  JsonText value(int number) {
    next().append(number);
    return this;
  }

  JsonText value(boolean truth) {
    next().append(truth);
    return this;
  }

  JsonText value(String string) {
    if (needsEscapes(string)) {
      next().append(new JsonPrimitive(string));
    } else {
      next().append('"').append(string).append('"');
    }
    return this;
  }

  private static boolean needsEscapes(String string) {
    for (int i = 0; i < string.length(); i++) {
      char each = string.charAt(i);
      if (each < ' ' || each == '"' || each == '\\') {
        return true;
      }
    }
    return false;
  }

  JsonText numbers(int[] numbers, int from, int to) {
    beginArray();
    for (int i = from; i < to; i++) {
      value(numbers[i]);
    }
    return endArray();
  }

  JsonText position(Position position) {
    next().append("{\"line\":").append(position.line());
    text.append(",\"character\":").append(position.column()).append('}');
    return this;
  }

  JsonText range(Position start, Position end) {
    return beginObject().name("start").position(start).name("end").position(end).endObject();
  }

  JsonText range(Span span) {
    return range(span.first(), span.last());
  }

  JsonText location(String uri, Span span) {
    return beginObject().name("uri").value(uri).name("range").range(span).endObject();
  }

  /** A value that is JSON already. */
  JsonText verbatim(String json) {
    next().append(json);
    return this;
  }

  private JsonText open(char bracket) {
    next().append(bracket);
    needsComma = false;
    return this;
  }

  private JsonText close(char bracket) {
    text.append(bracket);
    needsComma = true;
    return this;
  }

  private StringBuilder next() {
    if (needsComma) {
      text.append(',');
    }
    needsComma = true;
    return text;
  }

  @Override
  public String toString() {
    return text.toString();
  }

  /** Has Gson copy the text into a message. */
  static final class Verbatim extends TypeAdapter<JsonText> {
    @Override
    public void write(JsonWriter out, JsonText answer) throws IOException {
      out.jsonValue(answer.toString());
    }

    @Override
    public JsonText read(JsonReader in) {
      throw new UnsupportedOperationException("Answers are only written.");
    }
  }
}
