package dev.mmixls.server;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import dev.mmixls.core.ide.Grades;
import dev.mmixls.core.ide.Hint;
import dev.mmixls.core.model.Code;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The editor's settings, as under "mmixls". One that is missing or malformed has its default. */
record EditorSettings(JsonObject json) {
  static final EditorSettings DEFAULT = new EditorSettings(new JsonObject());

  private static final String FREQUENCIES = "frequencies";
  private static final String TAB_SIZE = "tabSize";
  private static final int USUAL_TAB = 8;
  private static final int WIDEST_TAB = 32;

  static EditorSettings of(@Nullable Object value) {
    JsonObject json = value instanceof JsonObject object ? object : new JsonObject();
    return new EditorSettings(json.get("mmixls") instanceof JsonObject section ? section : json);
  }

  /**
   * Lays a change of configuration over the initialization options. Null if it has nothing for this
   * server: editors send the same settings to all of theirs.
   */
  @Nullable EditorSettings after(@Nullable Object change, EditorSettings options) {
    JsonObject given = of(change).json;
    boolean addressed = change instanceof JsonObject all && all.get("mmixls") instanceof JsonObject;
    JsonObject merged = options.json.deepCopy();
    // A change that omits runPrograms keeps its value, so running is never switched on by accident.
    merged.addProperty("runPrograms", runsPrograms());
    boolean ours = addressed;
    for (Map.Entry<String, JsonElement> entry : given.entrySet()) {
      String key = entry.getKey();
      JsonElement value = entry.getValue();
      if (!isSetting(key, value, addressed)) {
        continue;
      }
      ours = true;
      // The table of diagnostics is replaced whole; merging could never remove a row from it.
      if (!key.equals("diagnostics")
          && value instanceof JsonObject flags
          && merged.get(key) instanceof JsonObject earlier) {
        flags
            .asMap()
            .forEach((name, flag) -> earlier.add(name, isFlag(flag) ? flag : earlier.get(name)));
      } else {
        merged.add(key, value);
      }
    }
    return ours ? new EditorSettings(merged) : null;
  }

  /** Other servers have sections of the same names, so a bare one must name something of ours. */
  private static boolean isSetting(String key, JsonElement value, boolean addressed) {
    if (!(value instanceof JsonObject section)) {
      return isFlag(value)
          ? key.equals("expand") || key.equals("runPrograms")
          : addressed && key.equals(TAB_SIZE);
    }
    Stream<String> names =
        switch (key) {
          case "diagnostics" -> Arrays.stream(Code.values()).map(Code::id);
          case "inlayHints" ->
              Stream.concat(
                  Arrays.stream(Hint.Kind.values()).map(EditorSettings::keyOf),
                  Stream.of(FREQUENCIES));
          case "codeLens" -> Stream.of("run", "references");
          default -> Stream.empty();
        };
    return names.anyMatch(name -> addressed || section.isEmpty() || section.has(name));
  }

  private static boolean isFlag(@Nullable JsonElement value) {
    return value instanceof JsonPrimitive primitive && primitive.isBoolean();
  }

  Grades grades() {
    Grades grades = Grades.USUAL;
    for (Map.Entry<String, JsonElement> entry : section("diagnostics").entrySet()) {
      Code code = Code.withId(entry.getKey());
      grades =
          code != null && entry.getValue() instanceof JsonPrimitive level
              ? grades.with(code, level.getAsString())
              : grades;
    }
    return grades;
  }

  boolean expand() {
    return flag(json, "expand", false);
  }

  boolean runsPrograms() {
    return flag(json, "runPrograms", true);
  }

  boolean showsLens(String kind) {
    return flag(section("codeLens"), kind, kind.equals("run"));
  }

  Set<Hint.Kind> hints() {
    return Arrays.stream(Hint.Kind.values())
        .filter(
            kind -> flag(section("inlayHints"), keyOf(kind), kind == Hint.Kind.EXECUTION_COUNTS))
        .collect(Collectors.toSet());
  }

  boolean showsFrequencies() {
    return flag(section("inlayHints"), FREQUENCIES, false);
  }

  /** The protocol does not tell it, and a column of hints depends on it. */
  int tabSize() {
    return json.get(TAB_SIZE) instanceof JsonPrimitive size && size.isNumber()
        ? Math.max(1, Math.min(size.getAsInt(), WIDEST_TAB))
        : USUAL_TAB;
  }

  private static String keyOf(Hint.Kind kind) {
    return switch (kind) {
      case REGISTERS -> "registers";
      case VALUES -> "values";
      case BASE_ADDRESSES -> "baseAddresses";
      case ADDRESSES -> "addresses";
      case COSTS -> "costs";
      case EXECUTION_COUNTS -> "executionCounts";
    };
  }

  private JsonObject section(String name) {
    return json.get(name) instanceof JsonObject object ? object : new JsonObject();
  }

  private static boolean flag(JsonObject object, String name, boolean usual) {
    return isFlag(object.get(name)) ? object.get(name).getAsBoolean() : usual;
  }
}
