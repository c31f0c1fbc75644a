package dev.mmixls.core.workspace;

import static java.util.Objects.requireNonNullElse;

import dev.mmixls.core.model.Analysis;
import dev.mmixls.core.model.Language;
import dev.mmixls.core.model.Program;
import dev.mmixls.core.text.Source;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a program from disk and analyses it, as a command or a launch asks.
 *
 * @param dialect null to go by the file
 * @param with further sources, taken before the program
 */
public record Loader(@Nullable Language dialect, boolean expand, List<Path> with) {
  /** See {@link Program} for {@code complete}. */
  public Analysis analyse(Path program, boolean complete) throws FileProblem {
    List<Source> sources = new ArrayList<>();
    for (Path file : Stream.concat(with.stream(), Stream.of(program)).distinct().toList()) {
      sources.add(Disk.readSource(file));
    }
    return requireNonNullElse(dialect, Dialects.standard())
        .analyse(new Program(sources, expand, complete), null);
  }
}
