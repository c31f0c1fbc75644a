package dev.mmixls.cli;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The command's own standard input, which can tell whether anything was redirected into it. */
final class StandardInput extends PushbackInputStream {
  private static final int FILE_TYPE_BITS = 0xf000;
  private static final int CHARACTER_DEVICE = 0x2000;

  private boolean hasYielded;
  private @Nullable Boolean isGiven;

  StandardInput(InputStream in) {
    super(in);
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    int count = super.read(bytes, offset, length);
    hasYielded |= count > 0;
    return count;
  }

  /** Whether it is a file or a pipe that is not empty. This waits for a pipe's first byte. */
  boolean isGiven() {
    if (isGiven == null) {
      try {
        isGiven = !isKeyboard() && (hasYielded || hasNextByte());
      } catch (IOException unreadable) {
        isGiven = false;
      }
    }
    return isGiven;
  }

  private boolean hasNextByte() throws IOException {
    int next = read();
    if (next >= 0) {
      unread(next);
    }
    return next >= 0;
  }

  private boolean isKeyboard() throws IOException {
    if (!(in instanceof FileInputStream)) {
      return false;
    }
    try {
      int mode = (Integer) Files.getAttribute(Path.of("/dev/stdin"), "unix:mode");
      return (mode & FILE_TYPE_BITS) == CHARACTER_DEVICE;
    } catch (IOException | UnsupportedOperationException notUnix) {
      // Without a file type to go by, only input that is there already counts as redirected.
      return !hasYielded && available() == 0;
    }
  }
}
