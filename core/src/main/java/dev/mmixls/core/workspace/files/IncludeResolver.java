package dev.mmixls.core.workspace.files;

import dev.mmixls.core.model.AssemblerOptions;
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
import java.util.Iterator;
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
public final class IncludeResolver {

  /** A text is searched once, however often its program is put together. */
  private final Map<Text, Map<Language, List<String>>> names = new WeakHashMap<>();

  private final Function<Path, Optional<Source>> reader;

  public IncludeResolver(Function<Path, Optional<Source>> reader) {
    this.reader = reader;
  }

  public Program program(
      Language language, List<Source> sources, boolean expand, boolean complete) {
    return program(language, sources, Map.of(), expand, complete);
  }

  /**
   * A source that is reached through a link includes the files beside the link.
   *
   * @param spellings for the name of a source, the path that it was reached by
   */
  public Program program(
      Language language,
      List<Source> sources,
      Map<String, String> spellings,
      boolean expand,
      boolean complete) {
    Map<String, String> reachedBy = new HashMap<>(spellings);
    Map<Program.Include, Source> found = new LinkedHashMap<>();
    Map<String, Source> byFile = new HashMap<>();
    sources.forEach(source -> byFile.put(source.file(), source));
    Deque<Source> pending = new ArrayDeque<>();
    sources.forEach(pending::add);
    while (!pending.isEmpty()) {
      Source source = pending.poll();
      for (String name :
          names
              .computeIfAbsent(source.text(), text -> new HashMap<>())
              .computeIfAbsent(language, unused -> language.includesIn(source.text()))) {
        Iterator<Path> candidates =
            placesFor(source, sources, reachedBy, language.options())
                .flatMap(beside -> Stream.ofNullable(resolve(beside, name)))
                .iterator();
        while (candidates.hasNext()) {
          Path path = candidates.next();
          Source included = byFile.get(path.toString());
          if (included == null && byFile.size() < sources.size() + Limits.INCLUDED_FILES) {
            included = reader.apply(path).orElse(null);
          }
          if (included != null) {
            found.put(new Program.Include(source.file(), name), included);
            if (byFile.putIfAbsent(included.file(), included) == null) {
              pending.add(included);
              if (!spellings.isEmpty()) {
                reachedBy.put(included.file(), path.toString());
              }
            }
            break;
          }
        }
      }
    }
    return new Program(sources, found, expand, complete);
  }

  /** The files beside which a source's includes are looked for, in order. */
  private static Stream<String> placesFor(
      Source source,
      List<Source> sources,
      Map<String, String> reachedBy,
      AssemblerOptions options) {
    String own = reachedBy.getOrDefault(source.file(), source.file());
    return Stream.of(
            Stream.of(own),
            sources.stream().map(each -> reachedBy.getOrDefault(each.file(), each.file())),
            Stream.of(fileIn(options.currentFolder())),
            options.includeFolders().stream().map(IncludeResolver::fileIn),
            foldersAbove(own),
            Stream.ofNullable(resolve("", own)).map(SourceFiles::canonical))
        .flatMap(places -> places);
  }

  /**
   * GNU as looks in its current folder, which for an editor is not known but is usually one of
   * these.
   */
  private static Stream<String> foldersAbove(String file) {
    Path folder = resolve(file, ".");
    return Stream.iterate(
            folder == null ? null : folder.toAbsolutePath().normalize(),
            Objects::nonNull,
            Path::getParent)
        .map(Path::toString);
  }

  private static String fileIn(String folder) {
    return folder.isEmpty() ? "" : folder + "/.";
  }

  private static @Nullable Path resolve(String beside, String name) {
    try {
      return Path.of(beside).resolveSibling(name).normalize();
    } catch (InvalidPathException notOnThisSystem) {
      return null;
    }
  }
}
