package dev.mmixls.core.workspace.grading;

import dev.mmixls.core.ide.Grades;
import dev.mmixls.core.model.Analysis;
import dev.mmixls.core.testing.TestCase;
import dev.mmixls.core.testing.TestFile;
import dev.mmixls.core.workspace.FileProblem;
import dev.mmixls.core.workspace.Loader;
import dev.mmixls.core.workspace.ProgramLoader;
import java.nio.file.Path;
import java.util.List;

/** Loads each program as {@code run} does, and takes the tests in all its files. */
public record OwnTests(ProgramLoader loader) implements ProgramSource {
  @Override
  public Prepared prepare(Path program, boolean isAlone) throws FileProblem {
    NeedsRoom.check(program.toFile().length(), isAlone);
    Analysis analysis = loader.analyse(program);
    return new Prepared(
        analysis,
        analysis.program().files().stream()
            .flatMap(file -> TestFile.of(analysis, file).tests().stream())
            .toList());
  }

  @Override
  public Grades gradesFor(Path program) throws FileProblem {
    return Loader.gradesFor(program);
  }

  @Override
  public List<TestCase> commonTests() {
    return List.of();
  }
}
