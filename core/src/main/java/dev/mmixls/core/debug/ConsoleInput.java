package dev.mmixls.core.debug;

import dev.mmixls.core.model.Host;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** Everything typed for a program so far. It is kept, so that a run can read it again. */
public final class ConsoleInput {
  private byte[] bytes = new byte[256];
  private int length;
  private boolean ended;

  public void add(byte[] more) {
    if (!ended) {
      bytes =
          length + more.length <= bytes.length
              ? bytes
              : Arrays.copyOf(bytes, 2 * (length + more.length));
      System.arraycopy(more, 0, bytes, length, more.length);
      length += more.length;
    }
  }

  public void end() {
    ended = true;
  }

  public boolean isEnded() {
    return ended;
  }

  /** Throws {@link Host.InputPending} if the answer depends on what is typed next. */
  byte[] read(int from, int limit, int newlineWidth) {
    ByteBuffer rest = ByteBuffer.wrap(bytes, from, length - from);
    return Host.readFrom(
        () -> {
          if (!rest.hasRemaining() && !ended) {
            throw new Host.InputPending();
          }
          return rest.hasRemaining() ? rest.get() & 0xff : -1;
        },
        limit,
        newlineWidth);
  }
}
