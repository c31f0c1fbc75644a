package dev.mmixls.core.workspace;

import dev.mmixls.core.text.Text;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Files as they were last read, until they are seen to have changed. */
final class DiskCache {
  private record Entry(String stamp, @Nullable Text text) {}

  private final Map<Path, Entry> entries = new HashMap<>();

  /** Null if the file is missing or is not text. */
  @Nullable Text read(Path path) {
    return entries.computeIfAbsent(path, unused -> new Entry(stampOf(path), textOf(path))).text();
  }

  /** Forgets the files that have changed, and says whether there were any. */
  boolean refresh() {
    return entries
        .entrySet()
        .removeIf(entry -> !entry.getValue().stamp().equals(stampOf(entry.getKey())));
  }

  void clear() {
    entries.clear();
  }

  static String stampOf(Path path) {
    File file = path.toFile();
    return file.lastModified() + " " + file.length();
  }

  static @Nullable Text textOf(Path path) {
    try {
      return Files.isRegularFile(path) ? Disk.readSource(path).text() : null;
    } catch (FileProblem unreadable) {
      return null;
    }
  }
}
