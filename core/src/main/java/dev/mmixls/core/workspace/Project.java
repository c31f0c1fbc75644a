package dev.mmixls.core.workspace;

import dev.mmixls.core.ide.Grades;
import dev.mmixls.core.model.AssemblerOptions;
import dev.mmixls.core.model.Diagnostic;
import dev.mmixls.core.model.Language;
import dev.mmixls.core.text.Source;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The contents of a {@code mmixls.json}. Whatever in it is sound applies, even if the rest is not.
 *
 * @param problems the diagnostics on the file itself
 */
public record Project(
    Source source, List<Entry> programs, Grades grades, List<Diagnostic> problems) {

  /**
   * One program, with absolute paths.
   *
   * @param dialect null to go by the files
   */
  public record Entry(List<Path> sources, @Nullable Language dialect, boolean expand) {
    /** The dialect carries them. */
    AssemblerOptions options() {
      return dialect == null ? AssemblerOptions.NONE : dialect.options();
    }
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
