package dev.mmixls.core.workspace;

import dev.mmixls.core.ide.Grades;
import dev.mmixls.core.model.Language;
import dev.mmixls.core.model.Program;
import dev.mmixls.core.text.Encoding;
import dev.mmixls.core.text.Source;
import dev.mmixls.core.text.Text;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The documents that an editor has open, and the programs that they are part of. An open document
 * stands in for its file. Not thread-safe, but the snapshots it hands out are.
 */
public final class Workspace {
  private record Document(Text text, @Nullable Path path, String languageId) {}

  private final Map<String, Document> documents = new LinkedHashMap<>();
  private final DiskCache disk = new DiskCache();
  private final Map<Path, Optional<Project>> projects = new HashMap<>();
  private final Map<List<String>, Snapshot> snapshots = new HashMap<>();
  private final Includes includes = new Includes(path -> sourceAt(path.toAbsolutePath()));
  private Grades grades = Grades.USUAL;
  private boolean expand;

  /** Opens a document under a name, which for a file is its {@code path} as text. */
  public void open(String file, @Nullable Path path, String languageId, Text text) {
    documents.put(file, new Document(text.withEncoding(encodingOnDisk(path)), path, languageId));
    disk.refresh();
    projects.clear();
  }

  public void edit(String file, UnaryOperator<Text> change) {
    documents.computeIfPresent(
        file,
        (name, old) ->
            new Document(
                change.apply(old.text()).withEncoding(old.text().encoding()),
                old.path(),
                old.languageId()));
    if (isProjectFile(file)) {
      projects.clear();
    }
  }

  /** Saving may have changed the file's encoding, and with it the size of its strings. */
  public void saved(String file) {
    Document document = documents.get(file);
    if (document != null) {
      open(file, document.path(), document.languageId(), document.text());
    }
  }

  public void close(String file) {
    documents.remove(file);
    disk.clear();
    projects.clear();
    snapshots.keySet().removeIf(files -> files.stream().noneMatch(documents::containsKey));
  }

  /** The editor's settings, which a project file overrides. */
  public void configure(Grades newGrades, boolean newExpand) {
    grades = newGrades;
    expand = newExpand;
  }

  /** Looks at the files on disk again, and says whether any has changed. */
  public boolean refresh() {
    boolean changed = disk.refresh();
    if (changed) {
      projects.clear();
    }
    return changed;
  }

  /** The open documents that are source text. */
  public List<String> openSources() {
    return documents.keySet().stream().filter(file -> !isProjectFile(file)).toList();
  }

  public boolean isOpen(String file) {
    return documents.containsKey(file);
  }

  /** The project files that are open or that open documents belong to. */
  public List<Project> projects() {
    return documents.keySet().stream()
        .flatMap(file -> projectOf(file).stream())
        .distinct()
        .toList();
  }

  /**
   * The programs that a file is part of, the main one first. Empty if it is neither open nor in a
   * project.
   */
  public List<Snapshot> programsOf(String file) {
    List<Snapshot> own = programsWithSource(file);
    List<Snapshot> includers =
        openSources().stream()
            .filter(other -> !other.equals(file))
            .flatMap(other -> programsWithSource(other).stream())
            .filter(program -> program.includes(file))
            .distinct()
            .toList();
    return includers.isEmpty() ? own : includers;
  }

  private List<Snapshot> programsWithSource(String file) {
    Project project = projectOf(file).orElse(null);
    Grades effective = project == null ? grades : grades.overriddenBy(project.grades());
    Document document = documents.get(file);
    Path path = pathOf(file);
    List<Project.Entry> entries =
        project == null || path == null ? List.of() : project.programsWith(path);
    if (entries.isEmpty()) {
      return document == null || isProjectFile(file)
          ? List.of()
          : List.of(snapshot(List.of(new Source(file, document.text())), null, expand, effective));
    }
    return entries.stream()
        .map(
            entry ->
                snapshot(
                    entry.sources().stream().flatMap(each -> sourceAt(each).stream()).toList(),
                    entry.dialect(),
                    expand || entry.expand(),
                    effective))
        .toList();
  }

  /** Without a dialect, a program has that of its last source. */
  private Snapshot snapshot(
      List<Source> sources, @Nullable Language dialect, boolean expands, Grades effective) {
    Source last = sources.get(sources.size() - 1);
    Document document = documents.get(last.file());
    Language language =
        dialect != null
            ? dialect
            : Dialects.of(last, document == null ? "" : document.languageId());
    Program program = includes.program(language, sources, expands, false);
    return snapshots.compute(
        program.sources().stream().map(Source::file).toList(),
        (files, earlier) ->
            earlier != null && earlier.isOf(language, program, effective)
                ? earlier
                : new Snapshot(language, program, effective, earlier));
  }

  private Optional<Project> projectOf(String file) {
    Path path = pathOf(file);
    return path == null
        ? Optional.empty()
        : Project.candidatesFor(path).stream()
            .flatMap(candidate -> projects.computeIfAbsent(candidate, this::readProject).stream())
            .findFirst();
  }

  private Optional<Project> readProject(Path path) {
    return sourceAt(path)
        .map(source -> ProjectReader.read(source, path, each -> sourceAt(each).isPresent()));
  }

  private @Nullable Path pathOf(String file) {
    Document document = documents.get(file);
    return document != null ? document.path() : Path.of(file);
  }

  private Optional<Source> sourceAt(Path path) {
    Document document = documents.get(path.toString());
    return Optional.ofNullable(document != null ? document.text() : disk.read(path))
        .map(text -> new Source(path.toString(), text));
  }

  private static boolean isProjectFile(String file) {
    return Source.shortName(file).equals(Project.FILE_NAME);
  }

  /** An editor sends characters; only the file shows which bytes they are. */
  private static Encoding encodingOnDisk(@Nullable Path path) {
    try {
      return path != null && Files.isRegularFile(path)
          ? Encoding.detect(Disk.read(path))
          : Encoding.UTF_8;
    } catch (FileProblem unreadable) {
      return Encoding.UTF_8;
    }
  }
}
