package dev.mmixls.core.workspace;

import dev.mmixls.core.ide.Grades;
import dev.mmixls.core.model.Diagnostic;
import dev.mmixls.core.model.Language;
import dev.mmixls.core.text.Source;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a {@code mmixls.json} says. Whatever in it is sound applies, even if the rest is not.
 *
 * @param problems the diagnostics on the file itself
 */
public record Project(
    Source source, List<Entry> programs, Grades grades, List<Diagnostic> problems) {
  static final String FILE_NAME = "mmixls.json";

  /**
   * One program, with absolute paths.
   *
   * @param dialect null to go by the files
   */
  public record Entry(List<Path> sources, @Nullable Language dialect, boolean expand) {}

  /** The places where the project file of a source may be, nearest first. */
  static List<Path> candidatesFor(Path file) {
    return Stream.iterate(
            file.toAbsolutePath().normalize().getParent(), Objects::nonNull, Path::getParent)
        .map(folder -> folder.resolve(FILE_NAME))
        .toList();
  }

  /** The programs that a file is part of; first those that end with it, as a main file does. */
  List<Entry> programsWith(Path file) {
    Path absolute = file.toAbsolutePath().normalize();
    return programs.stream()
        .filter(entry -> entry.sources().contains(absolute))
        .sorted(
            Comparator.comparing(
                entry -> !entry.sources().get(entry.sources().size() - 1).equals(absolute)))
        .toList();
  }
}
