package dev.mmixls.core.workspace;

import dev.mmixls.core.model.Analysis;
import dev.mmixls.core.text.Source;
import dev.mmixls.core.workspace.files.AtomicFileWriter;
import dev.mmixls.core.workspace.files.SourceFiles;
import java.io.BufferedOutputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Reads and replaces whole files. */
public final class Disk {

  private Disk() {}

  public static byte[] read(Path path) throws FileProblem {
    try {
      return SourceFiles.readBytes(path);
    } catch (IOException failure) {
      throw FileProblem.reading(path, failure);
    }
  }

  /** One name for all the ways of reaching a file. */
  public static String canonical(Path path) {
    return SourceFiles.canonical(path);
  }

  public static InputStream open(Path path) throws FileProblem {
    try {
      return new FileInputStream(path.toFile());
    } catch (IOException failure) {
      throw FileProblem.reading(
          path,
          Files.exists(path)
              ? new AccessDeniedException(path.toString())
              : new NoSuchFileException(path.toString()));
    }
  }

  /** Refuses a file that is binary, or too large to analyse. */
  public static Source readSource(Path path) throws FileProblem {
    try {
      return new Source(path.toString(), SourceFiles.readText(path));
    } catch (IOException failure) {
      throw FileProblem.reading(path, failure);
    }
  }

  /**
   * Replaces a file in one step, so that a failure leaves the old one. Links and permissions stay.
   */
  public static void replace(Path path, byte[] content) throws FileProblem {
    write(path, out -> out.write(content));
  }

  /** Like {@link #replace}, with a listing that is written as it is made. */
  public static void replaceWithListing(Path path, Analysis analysis, long timestamp)
      throws FileProblem {
    write(path, out -> analysis.writeListing(timestamp, out));
  }

  private static void write(Path path, AtomicFileWriter.Content content) throws FileProblem {
    try {
      if (Files.exists(path) && !Files.isRegularFile(path)) {
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(path))) {
          content.writeTo(out);
        }
        return;
      }
      AtomicFileWriter.write(path, content);
    } catch (IOException failure) {
      throw FileProblem.writing(path, failure);
    }
  }
}
