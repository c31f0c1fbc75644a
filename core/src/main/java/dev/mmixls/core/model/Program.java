package dev.mmixls.core.model;

import dev.mmixls.core.lists.Lists;
import dev.mmixls.core.text.Source;
import dev.mmixls.core.text.Text;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The sources that are assembled together, in order, and how.
 *
 * @param includes the files that those name, and that could be found
 * @param expand whether an address out of reach of every base register takes extra instructions
 * @param complete whether these must be all the sources; otherwise, without an entry point, they
 *     are taken for a fragment of a larger program
 */
public record Program(
    List<Source> sources, Map<Include, Source> includes, boolean expand, boolean complete) {
  /** A name that a file includes, as it is written there. */
  public record Include(String file, String name) {}

  public Program {
    sources = List.copyOf(sources);
    includes = Collections.unmodifiableMap(new LinkedHashMap<>(includes));
  }

  public Program(List<Source> sources, boolean expand, boolean complete) {
    this(sources, Map.of(), expand, complete);
  }

  /** One file as an editor sees it. */
  public static Program of(Source source) {
    return new Program(List.of(source), false, false);
  }

  /** The sources and what they include, each file once. */
  public List<Source> everySource() {
    if (includes.isEmpty()) {
      return sources;
    }
    Map<String, Source> byFile = new LinkedHashMap<>();
    Stream.concat(sources.stream(), includes.values().stream())
        .forEach(source -> byFile.putIfAbsent(source.file(), source));
    return List.copyOf(byFile.values());
  }

  public Text textOf(String file) {
    for (Source source : sources) {
      if (source.file().equals(file)) {
        return source.text();
      }
    }
    return includes.values().stream()
        .filter(source -> source.file().equals(file))
        .findFirst()
        .orElseThrow()
        .text();
  }

  public List<String> files() {
    return Lists.map(everySource(), Source::file);
  }
}
