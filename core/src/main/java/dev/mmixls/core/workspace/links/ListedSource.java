package dev.mmixls.core.workspace.links;

import dev.mmixls.core.text.Source;
import dev.mmixls.core.text.Span;
import dev.mmixls.core.workspace.json.JsonValue;
import dev.mmixls.core.workspace.json.JsonWithComments;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A source as a project file names it, whether it exists or not.
 *
 * @param span the text between the quotes
 */
public record ListedSource(Span span, String name, Path path) {
  /** None if the file is not valid JSON. */
  static List<ListedSource> in(Source projectFile, Path file) {
    return under("sources", projectFile, file);
  }

  /** The same for any list of paths that a program has. */
  static List<ListedSource> under(String key, Source projectFile, Path file) {
    Path folder = Objects.requireNonNull(file.toAbsolutePath().getParent());
    try {
      return listUnder("programs", JsonWithComments.parse(projectFile)).stream()
          .flatMap(program -> listUnder(key, program).stream())
          .flatMap(value -> Stream.ofNullable(of(value, folder)))
          .toList();
    } catch (JsonWithComments.Malformed malformed) {
      return List.of();
    }
  }

  /** Null for a value that cannot name a file on this system. */
  public static @Nullable ListedSource of(JsonValue value, Path folder) {
    if (!(value instanceof JsonValue.Quoted name) || name.text().isEmpty()) {
      return null;
    }
    Span quoted = name.span();
    try {
      return new ListedSource(
          quoted.withColumns(quoted.start() + 1, quoted.end() - 1),
          name.text(),
          folder.resolve(name.text().replace('\\', '/')).normalize());
    } catch (InvalidPathException notOnThisSystem) {
      return null;
    }
  }

  /** Of a key that comes twice, the last counts. */
  private static List<JsonValue> listUnder(String key, JsonValue value) {
    List<JsonValue> found = List.of();
    if (value instanceof JsonValue.Members object) {
      for (JsonValue.Member member : object.members()) {
        if (member.key().text().equals(key)) {
          found = member.value() instanceof JsonValue.Elements list ? list.elements() : List.of();
        }
      }
    }
    return found;
  }
}
