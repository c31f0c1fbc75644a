package dev.mmixls.core.model;

import java.io.ByteArrayOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * The files and standard streams of a simulated program. Handles 0, 1 and 2 start as the standard
 * streams.
 */
public interface Host {
  /** The result of an operation that failed. */
  long FAILURE = -1;

  /** What a file is opened for. Writing empties it first. */
  enum Access {
    READ,
    WRITE,
    READ_AND_WRITE
  }

  /** Thrown by a read that would have to wait. Nothing was consumed, so it can be tried again. */
  final class InputPending extends RuntimeException {
    private static final long serialVersionUID = 1;

    public InputPending() {
      super(null, null, false, false);
    }
  }

  /** Gives a handle a new file, closing the one it had. Returns 0 or {@link #FAILURE}. */
  long open(int handle, String name, Access access);

  /**
   * Opens a file again at a position without emptying it, so that a run can go on from its past.
   */
  long reopen(int handle, String name, Access access, long position);

  long close(int handle);

  /**
   * Reads up to {@code limit} bytes; fewer only at the end of the file or of a line.
   *
   * @param newlineWidth the bytes in each character of a line, or 0 to read past newlines
   * @return null on failure
   */
  byte @Nullable [] read(int handle, int limit, int newlineWidth);

  long write(int handle, byte[] bytes);

  /** Moves to an offset from the start or, if it is negative, back from the end, which is -1. */
  long seek(int handle, long offset);

  long position(int handle);

  /** Whether the user has given the run an input. If not, a program may bring its own. */
  default boolean isInputGiven() {
    return true;
  }

  /** Gives bytes one at a time, then -1. */
  interface ByteSource<E extends Exception> {
    int read() throws E;
  }

  /** Does the work of {@link #read}. */
  static <E extends Exception> byte[] readFrom(ByteSource<E> source, int limit, int newlineWidth)
      throws E {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    int character = 0;
    while (bytes.size() < limit) {
      int next = source.read();
      if (next < 0) {
        break;
      }
      bytes.write(next);
      character = character << 8 | next;
      if (newlineWidth > 0 && bytes.size() % newlineWidth == 0) {
        if (character == '\n') {
          break;
        }
        character = 0;
      }
    }
    return bytes.toByteArray();
  }
}
