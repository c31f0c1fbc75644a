package dev.mmixls.core.workspace;

import dev.mmixls.core.model.Limits;
import dev.mmixls.core.text.Source;
import dev.mmixls.core.text.Text;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.stream.IntStream;

/** Reads and replaces whole files. */
public final class Disk {

  private Disk() {}

  public static byte[] read(Path path) throws FileProblem {
    try (InputStream in = Files.newInputStream(path)) {
      byte[] bytes = in.readNBytes(Limits.FILE_BYTES + 1);
      if (bytes.length > Limits.FILE_BYTES) {
        throw new FileProblem("cannot read " + path + ": " + Oversize.FILE);
      }
      return bytes;
    } catch (IOException failure) {
      throw FileProblem.of("read", path, failure);
    }
  }

  /** One name for all the ways of reaching a file. */
  public static String canonical(Path path) {
    try {
      return path.toRealPath().toString();
    } catch (IOException missing) {
      return path.toAbsolutePath().normalize().toString();
    }
  }

  public static InputStream open(Path path) throws FileProblem {
    try {
      return new FileInputStream(path.toFile());
    } catch (IOException failure) {
      throw FileProblem.of(
          "read",
          path,
          Files.exists(path)
              ? new AccessDeniedException(path.toString())
              : new NoSuchFileException(path.toString()));
    }
  }

  static Source readSource(Path path) throws FileProblem {
    Text text = Text.decode(read(path));
    String objection = isBinary(text) ? "it is a binary file, not source text" : Oversize.of(text);
    if (objection != null) {
      throw new FileProblem("cannot read " + path + ": " + objection);
    }
    return new Source(path.toString(), text);
  }

  /** Zeros that only pad the end of a line do not count. */
  private static boolean isBinary(Text text) {
    return IntStream.range(0, text.lineCount())
        .mapToObj(text::line)
        .anyMatch(
            line ->
                line.indexOf(0) >= 0
                    && line.chars().skip(line.indexOf(0)).anyMatch(character -> character != 0));
  }

  /**
   * Replaces a file in one step, so that a failure leaves the old one. Links and permissions stay.
   */
  public static void replace(Path path, byte[] content) throws FileProblem {
    try {
      if (Files.exists(path) && !Files.isRegularFile(path)) {
        Files.write(path, content);
        return;
      }
      Replacement.of(path, content);
    } catch (IOException failure) {
      throw FileProblem.of("write", path, failure);
    }
  }
}
