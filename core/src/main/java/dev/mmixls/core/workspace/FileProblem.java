package dev.mmixls.core.workspace;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** A file cannot be read or written. The message is a sentence for the user that names it. */
public final class FileProblem extends Exception {
  private static final long serialVersionUID = 1;

  public FileProblem(String message) {
    super(message);
  }

  static FileProblem of(String verb, Path path, IOException cause) {
    String reason;
    if (Files.isDirectory(path)) {
      reason = "it is a folder";
    } else if (cause instanceof NoSuchFileException) {
      reason = verb.equals("read") ? "there is no such file" : "its folder does not exist";
    } else if (cause instanceof AccessDeniedException) {
      reason = "permission denied";
    } else {
      reason =
          cause instanceof FileSystemException known && known.getReason() != null
              ? known.getReason()
              : String.valueOf(cause.getMessage());
    }
    return new FileProblem("cannot " + verb + " " + path + ": " + reason);
  }
}
