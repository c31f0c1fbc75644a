package dev.mmixls.core.workspace.files;

import dev.mmixls.core.model.Limits;
import dev.mmixls.core.text.Text;
import java.io.BufferedInputStream;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads whole files, within the limits on their size. */
public final class SourceFiles {
  private SourceFiles() {}

  public static byte[] readBytes(Path path) throws IOException {
    try (InputStream in = open(path)) {
      byte[] bytes = in.readNBytes(Limits.FILE_BYTES + 1);
      if (bytes.length > Limits.FILE_BYTES) {
        throw new IOException(SourceSizeCheck.FILE);
      }
      return bytes;
    }
  }

  /** A plain stream starts sooner than a channel, but only a channel says why it cannot open. */
  private static InputStream open(Path path) throws IOException {
    try {
      // The readNBytes of a FileInputStream seeks, which a pipe cannot.
      return new BufferedInputStream(new FileInputStream(path.toFile()));
    } catch (FileNotFoundException | UnsupportedOperationException unopened) {
      return Files.newInputStream(path);
    }
  }

  /** Refuses a file that is binary, or too large to analyse. */
  public static Text readText(Path path) throws IOException {
    Text text = Text.decode(readBytes(path));
    String objection =
        isBinary(text) ? "it is a binary file, not source text" : SourceSizeCheck.of(text);
    if (objection != null) {
      throw new IOException(objection);
    }
    return text;
  }

  /** Zeros that only pad the end of a line do not count. */
  private static boolean isBinary(Text text) {
    for (int i = 0; i < text.lineCount(); i++) {
      String line = text.line(i);
      int zero = line.indexOf(0);
      if (zero >= 0 && line.chars().skip(zero).anyMatch(character -> character != 0)) {
        return true;
      }
    }
    return false;
  }

  /** One name for all the ways of reaching a file. */
  public static String canonical(Path path) {
    try {
      return path.toRealPath().toString();
    } catch (IOException missing) {
      return path.toAbsolutePath().normalize().toString();
    }
  }
}
