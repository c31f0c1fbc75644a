package dev.mmixls.core.workspace.links;

import static java.util.Objects.requireNonNull;

import dev.mmixls.core.model.Program;
import dev.mmixls.core.text.Source;
import dev.mmixls.core.text.Span;
import dev.mmixls.core.text.Text;
import dev.mmixls.core.workspace.dialect.IncludeSyntax;
import dev.mmixls.core.workspace.files.DocumentOverlay;
import dev.mmixls.core.workspace.files.IncludeResolver;
import dev.mmixls.core.workspace.json.JsonWithComments;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out what each written file name must be to lead to the same file after some moves. */
public final class FileNameUpdates {
  /**
   * What one use needs of a name.
   *
   * @param spelling the new text between the quotes; null if the name is to stay
   */
  public record Need(Span span, @Nullable String spelling) {}

  private static final Text EMPTY = Text.of("");

  private final DocumentOverlay files;
  private final PendingFileMoves moves;
  private final IncludeResolver now;
  private final IncludeResolver afterwards;

  public FileNameUpdates(DocumentOverlay files, PendingFileMoves moves) {
    this.files = files;
    this.moves = moves;
    // Links are not resolved, since an include is looked for beside the path that was followed.
    now = new IncludeResolver(path -> asReached(path.toAbsolutePath()));
    afterwards =
        new IncludeResolver(
            path ->
                Optional.ofNullable(moves.before(path.toAbsolutePath()))
                    .flatMap(files::sourceAt)
                    .map(found -> new Source(path.toAbsolutePath().toString(), EMPTY)));
  }

  private Optional<Source> asReached(Path path) {
    return files.sourceAt(path).map(source -> new Source(path.toString(), source.text()));
  }

  public List<Need> inProjectFile(Source source, Path file) {
    Path folder = folderOf(moves.after(file));
    List<Need> needs = new ArrayList<>();
    List<ListedSource> paths = new ArrayList<>(ListedSource.in(source, file));
    paths.addAll(ListedSource.under("includeFolders", source, file));
    for (ListedSource listed : paths) {
      String old = listed.name().replace('\\', '/');
      String name = nameLike(old, folder, moves.after(listed.path()));
      boolean backslashes = listed.name().contains("\\") && !listed.name().contains("/");
      String written = backslashes ? name.replace('/', '\\') : name;
      needs.add(
          new Need(
              listed.span(),
              name.equals(old)
                  ? null
                  : JsonWithComments.escape(written.isEmpty() ? "." : written)));
    }
    return needs;
  }

  /** For the program of some sources, and all that they include. */
  public List<Need> inProgram(List<Path> paths, List<String> includeFolders) {
    List<Path> folders = includeFolders.stream().map(Path::of).toList();
    List<Source> sources = paths.stream().flatMap(path -> asReached(path).stream()).toList();
    Program program = now.program(IncludeSyntax.searching(folders), sources, false, false);
    List<Need> needs = new ArrayList<>();
    for (Source source : program.everySource()) {
      Path includer = Path.of(source.file());
      Source named = new Source(files.nameOf(includer), source.text());
      for (Map.Entry<Span, String> each : IncludeSyntax.namesIn(named).entrySet()) {
        Source included =
            program.includes().get(new Program.Include(source.file(), each.getValue()));
        if (included != null) {
          String name =
              includeName(each.getValue(), includer, Path.of(included.file()), paths, folders);
          needs.add(
              new Need(
                  each.getKey(), name.equals(each.getValue()) ? null : IncludeSyntax.escape(name)));
        }
      }
    }
    return needs;
  }

  /**
   * A name that is taken from another folder than the includer's, such as the project's top, stays
   * so if that still works. From the includer's folder it always works, since that is tried first.
   */
  private String includeName(
      String old, Path includer, Path included, List<Path> sources, List<Path> folders) {
    Path target = moves.after(included);
    String beside = nameLike(old, folderOf(moves.after(includer)), target);
    if (leadsTo(old, folderOf(includer), included)) {
      return beside;
    }
    Stream<String> fromTheSameFolder =
        Stream.concat(
                Stream.concat(sources.stream().map(FileNameUpdates::folderOf), folders.stream()),
                Stream.iterate(folderOf(includer), folder -> folder != null, Path::getParent))
            .filter(folder -> leadsTo(old, folder, included))
            .map(folder -> nameLike(old, moves.after(folder), target));
    return Stream.concat(Stream.of(old), fromTheSameFolder)
        .filter(name -> willFind(name, includer, target, sources, folders))
        .findFirst()
        .orElse(beside);
  }

  private boolean willFind(
      String name, Path includer, Path target, List<Path> sources, List<Path> folders) {
    String file = moves.after(includer).toString();
    Source probe = new Source(file, Text.of(IncludeSyntax.lineIncluding(name)));
    Stream<Source> others =
        sources.stream().map(source -> new Source(moves.after(source).toString(), EMPTY));
    Source found =
        afterwards
            .program(
                IncludeSyntax.searching(folders.stream().map(moves::after).toList()),
                Stream.concat(Stream.of(probe), others).toList(),
                false,
                false)
            .includes()
            .get(new Program.Include(file, name));
    return found != null && found.file().equals(target.toString());
  }

  /** The old name if it still serves, or else one that is absolute or has {@code ./} as it did. */
  private static String nameLike(String old, Path folder, Path target) {
    if (leadsTo(old, folder, target)) {
      return old;
    }
    Path path = Path.of(old).isAbsolute() ? target : PendingFileMoves.between(folder, target);
    String name = path.toString().replace(File.separatorChar, '/');
    return old.startsWith("./") && !path.isAbsolute() && !path.startsWith("..")
        ? "./" + name
        : name;
  }

  private static boolean leadsTo(String name, Path folder, Path target) {
    return folder.resolve(name).normalize().equals(target);
  }

  private static Path folderOf(Path file) {
    return requireNonNull(file.getParent());
  }
}
