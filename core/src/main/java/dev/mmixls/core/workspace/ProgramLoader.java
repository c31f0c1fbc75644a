package dev.mmixls.core.workspace;

import dev.mmixls.core.ide.Grades;
import dev.mmixls.core.lists.Lists;
import dev.mmixls.core.model.Analysis;
import dev.mmixls.core.model.AssemblerOptions;
import dev.mmixls.core.model.Diagnostic;
import dev.mmixls.core.model.Language;
import dev.mmixls.core.model.Program;
import dev.mmixls.core.text.Source;
import dev.mmixls.core.workspace.Loader.Loaded;
import dev.mmixls.core.workspace.dialect.FragmentDetector;
import dev.mmixls.core.workspace.files.DiskCache;
import dev.mmixls.core.workspace.files.IncludeResolver;
import dev.mmixls.core.workspace.files.ProjectFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a program from disk as a command or a launch asks, with what its {@code mmixls.json} adds.
 *
 * @param dialect null to go by the project and the file
 * @param with further sources, taken before the program; they replace the project's list
 * @param options for GNU as; the project's are added to them
 */
public record ProgramLoader(
    @Nullable Language dialect, boolean expand, List<Path> with, AssemblerOptions options) {

  /** See {@link Program} for {@code complete}. */
  public Loaded load(Path file, boolean complete) throws FileProblem {
    return load(file, complete, false);
  }

  private Loaded load(Path file, boolean complete, boolean canonical) throws FileProblem {
    Project project = projectOf(file);
    List<Project.Entry> entries = project == null ? List.of() : project.programsWith(file);
    Project.Entry entry =
        entries.isEmpty() ? new Project.Entry(List.of(file), null, false) : entries.get(0);
    List<Source> sources = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    for (Path each :
        with.isEmpty()
            ? Lists.map(entry.sources(), source -> nameLike(source, file))
            : Stream.concat(with.stream(), Stream.of(file)).toList()) {
      if (seen.add(Disk.canonical(each))) {
        sources.add(Disk.readSource(each));
      }
    }
    Language chosen = dialect != null ? dialect : entry.dialect();
    AssemblerOptions given = dialect == null ? options : options.plus(dialect.options());
    Language language =
        (chosen != null ? chosen : Dialects.of(sources.get(sources.size() - 1), ""))
            .withOptions(given.plus(entry.options()));
    Map<String, String> spellings = new HashMap<>();
    if (canonical) {
      sources.forEach(each -> spellings.put(Disk.canonical(Path.of(each.file())), each.file()));
      sources.replaceAll(each -> new Source(Disk.canonical(Path.of(each.file())), each.text()));
    } else {
      // So that a file included through a link includes those beside the link, as in the debugger.
      for (Source source : sources) {
        spellings.put(source.file(), source.file());
      }
    }
    Snapshot snapshot =
        new Snapshot(
            language,
            new IncludeResolver(ProgramLoader::included)
                .program(language, sources, spellings, expand || entry.expand(), complete),
            project == null ? Grades.USUAL : project.grades(),
            null);
    snapshot.checkAnalysed();
    return new Loaded(snapshot, project);
  }

  /**
   * Loads a program as running it would, unless its sources leave something to other files on
   * purpose. Each file is read once, since it may be a pipe.
   */
  public Loaded loadWholeOrPart(Path file) throws FileProblem {
    Loaded whole = load(file, true);
    Analysis analysis = whole.snapshot().analysis();
    if (!FragmentDetector.isFragment(analysis)) {
      return whole;
    }
    Program program = analysis.program();
    Project project = whole.project();
    return new Loaded(
        new Snapshot(
            analysis.language(),
            new Program(program.sources(), program.includes(), program.expand(), false),
            project == null ? Grades.USUAL : project.grades(),
            whole.snapshot()),
        project);
  }

  /** For assembling or running, which must not go ahead on a project file that is wrong. */
  public Analysis analyse(Path file) throws FileProblem {
    return usable(load(file, true));
  }

  /**
   * Like {@link #analyse}, but names every file by its canonical path, as a debugger needs. A link
   * that is in no project takes that of its target.
   */
  public Analysis analyseCanonically(Path file) throws FileProblem {
    Path target = Path.of(Disk.canonical(file));
    boolean byTarget = projectOf(file) == null && projectOf(target) != null;
    return usable(load(byTarget ? target : file.toAbsolutePath(), true, true));
  }

  private static Analysis usable(Loaded loaded) throws FileProblem {
    for (Diagnostic problem :
        loaded.project() == null ? List.<Diagnostic>of() : loaded.project().problems()) {
      if (problem.isError()) {
        throw new FileProblem(
            "cannot use "
                + problem.span().file()
                + ":"
                + (problem.span().line() + 1)
                + ": "
                + problem.message());
      }
    }
    return loaded.snapshot().analysis();
  }

  /**
   * A debugger names its program by its canonical path, and so must the files that it includes be.
   */
  private static Optional<Source> included(Path path) {
    return Optional.ofNullable(DiskCache.textOf(path))
        .map(text -> new Source(path.isAbsolute() ? Disk.canonical(path) : path.toString(), text));
  }

  static @Nullable Project projectOf(Path file) throws FileProblem {
    for (Path config : ProjectFiles.candidatesFor(file)) {
      if (Files.isRegularFile(config)) {
        return ProjectReader.read(
            Disk.readSource(nameLike(config, file)), config, Files::isRegularFile);
      }
    }
    return null;
  }

  /** Messages name the other files in the way that the user named this one. */
  private static Path nameLike(Path other, Path named) {
    if (Disk.canonical(other).equals(Disk.canonical(named))) {
      return named;
    }
    return named.isAbsolute()
        ? Path.of(Disk.canonical(other))
        : Path.of("").toAbsolutePath().relativize(other);
  }
}
