package dev.mmixls.core.workspace;

import dev.mmixls.core.model.Analysis;
import dev.mmixls.core.model.Program;
import dev.mmixls.core.text.Encoding;
import dev.mmixls.core.text.Source;
import dev.mmixls.core.text.Text;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The documents that an editor has open. Not thread-safe, but the snapshots it hands out are. */
public final class Workspace {
  private record Document(
      Source source,
      @Nullable Path path,
      AtomicReference<@Nullable Analysis> newest,
      Snapshot snapshot) {}

  private final Map<String, Document> documents = new HashMap<>();

  /** Opens a document under a name; {@code path} is its file, if it has one. */
  public void open(String file, @Nullable Path path, Text text) {
    put(new Source(file, text.withEncoding(encodingOnDisk(path))), path, new AtomicReference<>());
  }

  public void edit(String file, UnaryOperator<Text> change) {
    Document document = documents.get(file);
    if (document != null) {
      Text old = document.source().text();
      put(
          new Source(file, change.apply(old).withEncoding(old.encoding())),
          document.path(),
          document.newest());
    }
  }

  /** Saving may have changed the file's encoding, and with it the size of its strings. */
  public void saved(String file) {
    Document document = documents.get(file);
    if (document != null) {
      put(
          new Source(file, document.source().text().withEncoding(encodingOnDisk(document.path()))),
          document.path(),
          document.newest());
    }
  }

  public void close(String file) {
    documents.remove(file);
  }

  public @Nullable Text text(String file) {
    Document document = documents.get(file);
    return document == null ? null : document.source().text();
  }

  public @Nullable Snapshot snapshot(String file) {
    Document document = documents.get(file);
    return document == null ? null : document.snapshot();
  }

  private void put(Source source, @Nullable Path path, AtomicReference<@Nullable Analysis> newest) {
    documents.put(
        source.file(),
        new Document(
            source, path, newest, new Snapshot(Dialects.standard(), Program.of(source), newest)));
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
