package dev.mmixls.core.workspace;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import dev.mmixls.core.ide.Grades;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Diagnostic;
import dev.mmixls.core.model.Language;
import dev.mmixls.core.model.Severity;
import dev.mmixls.core.text.Position;
import dev.mmixls.core.text.Source;
import dev.mmixls.core.text.Span;
import dev.mmixls.core.text.Spelling;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads and checks a {@code mmixls.json}. */
final class ProjectReader {
  private static final Pattern LOCATION = Pattern.compile("line (\\d+) column (\\d+)");

  private final Source source;
  private final Path folder;
  private final Predicate<Path> exists;
  private final List<Diagnostic> problems = new ArrayList<>();

  private ProjectReader(Source source, Path file, Predicate<Path> exists) {
    this.source = source;
    this.folder = requireNonNull(file.toAbsolutePath().getParent());
    this.exists = exists;
  }

  static Project read(Source source, Path file, Predicate<Path> exists) {
    ProjectReader reader = new ProjectReader(source, file, exists);
    JsonObject root =
        reader.object(reader.parse(), "", Set.of("$schema", "programs", "diagnostics"));
    List<Project.Entry> programs =
        reader.list(root, "programs").stream()
            .map(reader::program)
            .filter(entry -> !entry.sources().isEmpty())
            .toList();
    return new Project(
        source, programs, reader.grades(root.get("diagnostics")), List.copyOf(reader.problems));
  }

  private JsonElement parse() {
    JsonReader json = new JsonReader(new StringReader(source.text().toString()));
    json.setStrictness(Strictness.STRICT);
    try {
      JsonElement root = JsonParser.parseReader(json);
      if (json.peek() == JsonToken.END_DOCUMENT) {
        return root;
      }
    } catch (JsonParseException | IOException malformed) {
      // The reader knows where it stopped.
    }
    Matcher where = LOCATION.matcher(json.toString());
    Position at =
        source
            .text()
            .clamp(
                where.find()
                    ? new Position(
                        Integer.parseInt(where.group(1)) - 1, Integer.parseInt(where.group(2)) - 1)
                    : new Position(0, 0));
    problems.add(
        new Diagnostic(
            Code.PROJECT_FILE,
            new Span(source.file(), at.line(), Math.max(0, at.column() - 1), at.column()),
            "This is not valid JSON. Look for a missing or extra comma, quote or bracket here."));
    return new JsonObject();
  }

  private Project.Entry program(JsonElement element) {
    JsonObject program = object(element, "programs", Set.of("sources", "dialect", "expand"));
    List<Path> sources =
        list(program, "sources").stream()
            .map(this::sourcePath)
            .filter(Objects::nonNull)
            .distinct()
            .toList();
    if (element.isJsonObject() && !program.has("sources")) {
      complain("programs", "Each program needs `sources`, a list of files.");
    }
    Language dialect =
        program.has("dialect") ? Dialects.named(string(program.get("dialect"))) : null;
    if (program.has("dialect") && dialect == null) {
      complain("dialect", "`dialect` must be one of " + String.join(", ", Dialects.names()) + ".");
    }
    boolean expand = new JsonPrimitive(true).equals(program.get("expand"));
    if (program.has("expand")
        && !expand
        && !new JsonPrimitive(false).equals(program.get("expand"))) {
      complain("expand", "`expand` must be true or false.");
    }
    return new Project.Entry(sources, dialect, expand);
  }

  private @Nullable Path sourcePath(JsonElement element) {
    String name = string(element);
    try {
      Path path = folder.resolve(name.replace('\\', '/')).normalize();
      if (exists.test(path)) {
        return path;
      }
    } catch (InvalidPathException malformed) {
      // It is reported as missing.
    }
    complain(
        name.isEmpty() ? "sources" : name,
        name.isEmpty()
            ? "Each source must be the name of a file."
            : "There is no file `"
                + name
                + "`. Names are taken from the folder of "
                + Project.FILE_NAME
                + ".");
    return null;
  }

  private Grades grades(@Nullable JsonElement element) {
    Grades grades = Grades.USUAL;
    Set<String> ids =
        Arrays.stream(Code.values()).map(Code::id).collect(Collectors.toCollection(TreeSet::new));
    for (Map.Entry<String, JsonElement> entry :
        object(requireNonNullElse(element, new JsonObject()), "diagnostics", ids).entrySet()) {
      Code code = Code.withId(entry.getKey());
      if (!Grades.LEVELS.contains(string(entry.getValue()))) {
        complain(
            entry.getKey(),
            "A diagnostic's level must be one of " + String.join(", ", Grades.LEVELS) + ".");
      } else if (code != null) {
        grades = grades.with(code, string(entry.getValue()));
      }
    }
    return grades;
  }

  /** An unknown key is only a warning, so that a file written for a later version still works. */
  private JsonObject object(JsonElement element, String key, Set<String> known) {
    if (!(element instanceof JsonObject object)) {
      complain(
          key,
          (key.isEmpty() ? "The file" : key.equals("programs") ? "Each program" : "`" + key + "`")
              + " must be an object, between `{` and `}`.");
      return new JsonObject();
    }
    for (String name : object.keySet()) {
      if (!known.contains(name)) {
        String near = Spelling.nearest(name, new TreeSet<>(known));
        problems.add(
            new Diagnostic(
                    Code.PROJECT_FILE,
                    find(name),
                    "`" + name + "` means nothing here." + Spelling.question(near))
                .withSeverity(Severity.WARNING));
      }
    }
    return object;
  }

  private List<JsonElement> list(JsonObject object, String key) {
    if (object.get(key) instanceof JsonArray array) {
      return array.asList();
    }
    if (object.has(key)) {
      complain(key, "`" + key + "` must be a list, between `[` and `]`.");
    }
    return List.of();
  }

  private static String string(JsonElement element) {
    return element instanceof JsonPrimitive primitive && primitive.isString()
        ? primitive.getAsString()
        : "";
  }

  private void complain(String about, String message) {
    problems.add(new Diagnostic(Code.PROJECT_FILE, find(about), message));
  }

  /** Gson keeps no positions, so a string is found again by its text. */
  private Span find(String string) {
    String quoted = new JsonPrimitive(string).toString();
    for (int line = 0; line < source.text().lineCount(); line++) {
      int column = source.text().line(line).indexOf(quoted);
      if (column >= 0) {
        return new Span(source.file(), line, column, column + quoted.length());
      }
    }
    return new Span(source.file(), 0, 0, Math.min(1, source.text().line(0).length()));
  }
}
