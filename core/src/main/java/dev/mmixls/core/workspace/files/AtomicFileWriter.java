package dev.mmixls.core.workspace.files;

import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;

/** Gives a file new contents so that a full disk or a kill loses neither them nor the old ones. */
public final class AtomicFileWriter {
  private static final int MOST_LINKS = 40;

  /** New contents, which are written once. */
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private AtomicFileWriter() {}

  public static void write(Path path, Content content) throws IOException {
    Path target = follow(path);
    boolean exists = Files.exists(target);
    if (exists && !Files.isWritable(target)) {
      throw new AccessDeniedException(path.toString());
    }
    Path temporary =
        target.resolveSibling(".mmixls-" + ProcessHandle.current().pid() + "-" + System.nanoTime());
    try {
      Files.createFile(temporary);
      boolean standsIn = !exists || takesAttributes(temporary, target);
      writeAndSync(temporary, content);
      if (standsIn) {
        Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
        return;
      }
    } catch (IOException | RuntimeException | OutOfMemoryError failure) {
      Files.deleteIfExists(temporary);
      throw failure;
    }
    // A rename would break the file's hard links or change its owner, so it is written in place.
    // The temporary copy is kept if that fails.
    try {
      writeAndSync(target, out -> Files.copy(temporary, out));
    } catch (IOException failure) {
      throw new IOException(
          failure.getMessage() + "; its new contents are in " + temporary, failure);
    }
    Files.delete(temporary);
  }

  /** The end of a chain of links, whether or not a file is there. */
  private static Path follow(Path path) throws IOException {
    Path target = path.toAbsolutePath();
    for (int links = 0; Files.isSymbolicLink(target); links++) {
      if (links == MOST_LINKS) {
        throw new IOException("its links lead in a circle");
      }
      target = target.resolveSibling(Files.readSymbolicLink(target));
    }
    return target;
  }

  /** Returns whether the new file can take the place of the old one in every respect. */
  private static boolean takesAttributes(Path fresh, Path old) throws IOException {
    if (!old.getFileSystem().supportedFileAttributeViews().contains("unix")) {
      return true;
    }
    Files.setPosixFilePermissions(fresh, Files.getPosixFilePermissions(old));
    try {
      for (String attribute : List.of("unix:gid", "unix:uid")) {
        Files.setAttribute(fresh, attribute, Files.getAttribute(old, attribute));
      }
    } catch (FileSystemException notPermitted) {
      return false;
    }
    return Files.getAttribute(old, "unix:nlink").equals(1);
  }

  private static void writeAndSync(Path file, Content content) throws IOException {
    try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
      // This shares the descriptor, and is closed with it.
      OutputStream stream = new BufferedOutputStream(new FileOutputStream(out.getFD()), 1 << 16);
      content.writeTo(stream);
      stream.flush();
      out.setLength(out.getFilePointer());
      out.getFD().sync();
    }
  }
}
