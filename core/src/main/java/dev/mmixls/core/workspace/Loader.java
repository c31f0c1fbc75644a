package dev.mmixls.core.workspace;

import dev.mmixls.core.ide.Grades;
import dev.mmixls.core.model.Analysis;
import dev.mmixls.core.model.AssemblerOptions;
import dev.mmixls.core.model.Language;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A {@link ProgramLoader} that gives GNU as no options but those of the project.
 *
 * @param dialect null to go by the project and the file
 * @param with further sources, taken before the program; they replace the project's list
 */
public record Loader(@Nullable Language dialect, boolean expand, List<Path> with) {
  /** A program, and the project that it belongs to if there is one. */
  public record Loaded(Snapshot snapshot, @Nullable Project project) {}

  private ProgramLoader plain() {
    return new ProgramLoader(dialect, expand, with, AssemblerOptions.NONE);
  }

  /** See {@link ProgramLoader#load}. */
  public Loaded load(Path file, boolean complete) throws FileProblem {
    return plain().load(file, complete);
  }

  /** See {@link ProgramLoader#loadWholeOrPart}. */
  public Loaded loadWholeOrPart(Path file) throws FileProblem {
    return plain().loadWholeOrPart(file);
  }

  /** See {@link ProgramLoader#analyse}. */
  public Analysis analyse(Path file) throws FileProblem {
    return plain().analyse(file);
  }

  /** See {@link ProgramLoader#analyseCanonically}. */
  public Analysis analyseCanonically(Path file) throws FileProblem {
    return plain().analyseCanonically(file);
  }

  /** The severities that the project of a source or an object file sets. */
  public static Grades gradesFor(Path file) throws FileProblem {
    Project project = ProgramLoader.projectOf(file);
    return project == null ? Grades.USUAL : project.grades();
  }
}
