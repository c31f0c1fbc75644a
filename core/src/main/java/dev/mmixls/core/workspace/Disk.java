package dev.mmixls.core.workspace;

import dev.mmixls.core.text.Source;
import dev.mmixls.core.text.Text;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.stream.IntStream;

/** Reads and replaces whole files. */
public final class Disk {
  /** Far above any real program, and low enough to analyse in a modest heap. */
  private static final int MAX_FILE_BYTES = 32 << 20;

  private Disk() {}

  public static byte[] read(Path path) throws FileProblem {
    try (InputStream in = Files.newInputStream(path)) {
      byte[] bytes = in.readNBytes(MAX_FILE_BYTES + 1);
      if (bytes.length > MAX_FILE_BYTES) {
        throw new FileProblem(
            "cannot read " + path + ": it is larger than " + (MAX_FILE_BYTES >> 20) + " MiB");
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

  public static Source readSource(Path path) throws FileProblem {
    Text text = Text.decode(read(path));
    if (isBinary(text)) {
      throw new FileProblem("cannot read " + path + ": it is a binary file, not source text");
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
      Path target = Files.exists(path) ? path.toRealPath() : path.toAbsolutePath();
      Path temporary =
          target.resolveSibling(
              ".mmixls-" + ProcessHandle.current().pid() + "-" + System.nanoTime());
      try {
        Files.write(temporary, content, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
        if (Files.exists(target)
            && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
          Files.setPosixFilePermissions(temporary, Files.getPosixFilePermissions(target));
        }
        Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(temporary);
      }
    } catch (IOException failure) {
      throw FileProblem.of("write", path, failure);
    }
  }
}
