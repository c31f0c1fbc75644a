package dev.mmixls.core.workspace.files;

import dev.mmixls.core.text.Source;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** What a project file is called, and where one is looked for. */
public final class ProjectFiles {
  public static final String NAME = "mmixls.json";

  private ProjectFiles() {}

  public static boolean isProjectFile(String file) {
    return Source.shortName(file).equals(NAME);
  }

  /** The places where the project file of a source may be, nearest first. */
  public static List<Path> candidatesFor(Path file) {
    List<Path> candidates = new ArrayList<>();
    for (Path folder = file.toAbsolutePath().normalize().getParent();
        folder != null;
        folder = folder.getParent()) {
      candidates.add(folder.resolve(NAME));
    }
    return candidates;
  }
}
