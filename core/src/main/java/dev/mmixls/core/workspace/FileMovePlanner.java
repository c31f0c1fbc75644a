package dev.mmixls.core.workspace;

import static dev.mmixls.core.workspace.ProgramSearch.parentsOf;

import dev.mmixls.core.model.Diagnostic;
import dev.mmixls.core.model.Language;
import dev.mmixls.core.text.Edit;
import dev.mmixls.core.text.Source;
import dev.mmixls.core.text.Span;
import dev.mmixls.core.workspace.dialect.IncludeSyntax;
import dev.mmixls.core.workspace.files.DocumentOverlay;
import dev.mmixls.core.workspace.files.FolderScan;
import dev.mmixls.core.workspace.files.ProjectFiles;
import dev.mmixls.core.workspace.links.FileNameUpdates;
import dev.mmixls.core.workspace.links.FileNameUpdates.Need;
import dev.mmixls.core.workspace.links.PendingFileMoves;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Keeps the names in project files and in includes right when files or folders move. It sees the
 * documents as they were when it was made, over the disk as it is when it is used.
 */
final class FileMovePlanner {

  private final DocumentOverlay files;
  private final ProjectCache projects;
  private final FolderScan.Scope scope;
  private final List<Path> visited;
  private final Map<Path, Path> oldToNew;
  private final Set<String> warnings = new LinkedHashSet<>();

  FileMovePlanner(
      DocumentOverlay files, FolderScan.Scope scope, List<Path> visited, Map<Path, Path> oldToNew) {
    this.files = files;
    this.projects = new ProjectCache(files);
    this.scope = scope;
    this.visited = visited;
    this.oldToNew = oldToNew;
  }

  /**
   * The edits to make before the files move. {@code warn} hears of names that may be left wrong.
   */
  List<Edit> edits(Consumer<String> warn) {
    FileNameUpdates updates = new FileNameUpdates(files, new PendingFileMoves(oldToNew));
    Set<Path> found = search();
    Set<Path> listed = new HashSet<>();
    List<Need> needs = new ArrayList<>();
    for (Path path : found) {
      Project project = isProjectFile(path) ? projects.at(path).orElse(null) : null;
      if (project != null) {
        needs.addAll(updates.inProjectFile(project.source(), path));
        warnIfUnreadable(project);
        for (Project.Entry entry : project.programs()) {
          entry.sources().forEach(source -> listed.add(files.real(source)));
          if (canInclude(entry)) {
            needs.addAll(updates.inProgram(entry.sources(), entry.options().includeFolders()));
          }
        }
      }
    }
    for (Path path : found) {
      Project.Entry alone = new Project.Entry(List.of(path), null, false);
      if (!isProjectFile(path) && !listed.contains(files.real(path)) && canInclude(alone)) {
        needs.addAll(updates.inProgram(alone.sources(), List.of()));
      }
    }
    List<Edit> edits = agreed(needs);
    warnings.forEach(warn);
    return edits;
  }

  /** The project files, and the sources that may include others; the nearest first. */
  private Set<Path> search() {
    List<Path> moved = List.copyOf(oldToNew.keySet());
    List<Path> projectFiles =
        Stream.concat(moved.stream(), visited.stream())
            .flatMap(path -> projects.above(path).stream())
            .distinct()
            .toList();
    FolderScan scan = new FolderScan(scope);
    projectFiles.forEach(scan::examine);
    scan.search(parentsOf(moved), 0);
    scan.search(moved.stream().filter(Files::isDirectory).toList(), FolderScan.ANY_DEPTH);
    scan.search(files.folders(), FolderScan.ANY_DEPTH);
    scan.search(parentsOf(projectFiles), FolderScan.ANY_DEPTH);
    boolean isCutShort = scan.isCutShort();
    scan.search(parentsOf(parentsOf(moved)), 1);
    Set<Path> found = new LinkedHashSet<>(scan.found());
    // The scan reads the disk, which lacks what is not saved.
    found.addAll(visited);
    if (isCutShort && !found.isEmpty()) {
      warnings.add(
          "The workspace is too large to search whole, so some files may still use the old name.");
    }
    return found;
  }

  private static boolean isProjectFile(Path path) {
    return ProjectFiles.isProjectFile(path.toString());
  }

  private boolean canInclude(Project.Entry entry) {
    Path last = entry.sources().get(entry.sources().size() - 1);
    Language language =
        entry.dialect() != null
            ? entry.dialect()
            : files
                .sourceAt(last)
                .map(source -> Dialects.of(source, files.languageIdOf(source.file())))
                .orElse(null);
    return language != null && IncludeSyntax.LANGUAGE.name().equals(language.name());
  }

  private void warnIfUnreadable(Project project) {
    if (project.programs().isEmpty() && project.problems().stream().anyMatch(Diagnostic::isError)) {
      String text = project.source().text().toString();
      if (oldToNew.keySet().stream()
          .anyMatch(path -> text.contains(Source.shortName(path.toString())))) {
        warnings.add(project.source().file() + " has a mistake, so it may keep an old name.");
      }
    }
  }

  /** A name changes only if that suits every program that it is part of. */
  private List<Edit> agreed(List<Need> needs) {
    Map<Span, Set<Need>> bySpan = new LinkedHashMap<>();
    needs.forEach(need -> bySpan.computeIfAbsent(need.span(), span -> new HashSet<>()).add(need));
    List<Edit> edits = new ArrayList<>();
    bySpan.forEach(
        (span, uses) -> {
          String spelling =
              uses.stream().map(Need::spelling).filter(Objects::nonNull).findAny().orElse(null);
          if (spelling == null) {
            return;
          }
          String kept = "The name on line " + (span.line() + 1) + " of " + span.file() + " stays: ";
          if (uses.size() > 1) {
            warnings.add(kept + "its programs would need different names there.");
          } else if (files.conflictingNameOf(span.file()).isPresent()) {
            warnings.add(kept + "that file is open twice, with different texts.");
          } else {
            edits.add(new Edit(span, spelling));
          }
        });
    return List.copyOf(edits);
  }
}
