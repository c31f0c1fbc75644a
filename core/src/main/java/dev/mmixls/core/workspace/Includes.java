package dev.mmixls.core.workspace;

import dev.mmixls.core.model.Language;
import dev.mmixls.core.model.Limits;
import dev.mmixls.core.model.Program;
import dev.mmixls.core.text.Source;
import dev.mmixls.core.text.Text;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the files that a program's sources include, since an analysis reads none itself. */
final class Includes {

  /** A text is searched once, however often its program is put together. */
  private final Map<Text, Map<Language, List<String>>> names = new WeakHashMap<>();

  private final Function<Path, Optional<Source>> reader;

  Includes(Function<Path, Optional<Source>> reader) {
    this.reader = reader;
  }

  Program program(Language language, List<Source> sources, boolean expand, boolean complete) {
    Map<Program.Include, Source> found = new LinkedHashMap<>();
    Map<String, Source> byFile = new HashMap<>();
    sources.forEach(source -> byFile.put(source.file(), source));
    Deque<Source> pending = new ArrayDeque<>(sources);
    while (!pending.isEmpty()) {
      Source source = pending.poll();
      for (String name :
          names
              .computeIfAbsent(source.text(), text -> new HashMap<>())
              .computeIfAbsent(language, unused -> language.includesIn(source.text()))) {
        Stream.of(
                Stream.concat(Stream.of(source), sources.stream()).map(Source::file),
                Stream.of(""),
                foldersAbove(source))
            .flatMap(places -> places)
            .flatMap(beside -> Stream.ofNullable(resolve(beside, name)))
            .flatMap(
                path ->
                    Optional.ofNullable(byFile.get(path.toString()))
                        .or(
                            () ->
                                byFile.size() < sources.size() + Limits.INCLUDED_FILES
                                    ? reader.apply(path)
                                    : Optional.empty())
                        .stream())
            .findFirst()
            .ifPresent(
                included -> {
                  found.put(new Program.Include(source.file(), name), included);
                  if (byFile.putIfAbsent(included.file(), included) == null) {
                    pending.add(included);
                  }
                });
      }
    }
    return new Program(sources, found, expand, complete);
  }

  /**
   * GNU as looks in its current folder, which for an editor is not known but is usually one of
   * these.
   */
  private static Stream<String> foldersAbove(Source source) {
    Path folder = resolve(source.file(), ".");
    return Stream.iterate(
            folder == null ? null : folder.toAbsolutePath(), Objects::nonNull, Path::getParent)
        .map(Path::toString);
  }

  private static @Nullable Path resolve(String beside, String name) {
    try {
      return Path.of(beside).resolveSibling(name).normalize();
    } catch (InvalidPathException notOnThisSystem) {
      return null;
    }
  }
}
