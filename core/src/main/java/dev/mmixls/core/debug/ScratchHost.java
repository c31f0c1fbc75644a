package dev.mmixls.core.debug;

import dev.mmixls.core.model.Host;
import dev.mmixls.core.model.Refusal;
import java.io.ByteArrayOutputStream;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The host of a call from the debug console. The call reads what the program would read next, but
 * consumes nothing; what it prints is kept, and what it writes to files is dropped.
 */
final class ScratchHost implements Host, AutoCloseable {
  private static final int MOST_PRINTED = 1 << 20;

  /** Added to a handle, so that reading does not move the program's own file. */
  private static final int SPARE_HANDLES = 1 << 16;

  private final Host real;
  private final ConsoleInput console;
  private final Map<Integer, RecordingHost.Opened> files;
  private final Set<Integer> spares = new HashSet<>();
  private final Set<String> written = new HashSet<>();
  private final ByteArrayOutputStream printed = new ByteArrayOutputStream();
  private int consoleOffset;

  ScratchHost(Host real, ConsoleInput console, RecordingHost.Mark start) {
    this.real = real;
    this.console = console;
    this.files = new HashMap<>(start.files());
    this.consoleOffset = start.consoleOffset();
  }

  byte[] printed() {
    return printed.toByteArray();
  }

  @Override
  public long open(int handle, String name, Access access) {
    if (access != Access.READ) {
      written.add(name);
    }
    return reopen(handle, name, access, 0);
  }

  @Override
  public long reopen(int handle, String name, Access access, long position) {
    close(handle);
    RecordingHost.Opened file = new RecordingHost.Opened(name, access, position);
    if (access == Access.READ && !openSpare(handle, file)) {
      return FAILURE;
    }
    files.put(handle, file);
    return 0;
  }

  private boolean openSpare(int handle, RecordingHost.Opened file) {
    if (written.contains(file.name())) {
      throw new Refusal(
          "The call looks into "
              + file.name()
              + " after writing it, and a call from the console writes no file.");
    }
    if (!spares.contains(handle)
        && real.reopen(SPARE_HANDLES + handle, file.name(), Access.READ, file.position()) == 0) {
      spares.add(handle);
    }
    return spares.contains(handle);
  }

  @Override
  public long close(int handle) {
    if (spares.remove(handle)) {
      real.close(SPARE_HANDLES + handle);
    }
    return files.remove(handle) != null || handle <= 2 ? 0 : FAILURE;
  }

  @Override
  public byte @Nullable [] read(int handle, int limit, int newlineWidth) {
    RecordingHost.Opened file = files.get(handle);
    if (file == null) {
      return readConsole(limit, newlineWidth);
    }
    byte[] data =
        openSpare(handle, file) ? real.read(SPARE_HANDLES + handle, limit, newlineWidth) : null;
    moveTo(handle, file, file.position() + (data == null ? 0 : data.length));
    return data;
  }

  private byte[] readConsole(int limit, int newlineWidth) {
    try {
      byte[] typed = console.read(consoleOffset, limit, newlineWidth);
      consoleOffset += typed.length;
      return typed;
    } catch (InputPending pending) {
      throw new Refusal("The call waits for input that has not been typed yet.");
    }
  }

  @Override
  public long write(int handle, byte[] bytes) {
    RecordingHost.Opened file = files.get(handle);
    if (file != null) {
      written.add(file.name());
      moveTo(handle, file, file.position() + bytes.length);
    } else if (bytes.length > MOST_PRINTED - printed.size()) {
      throw new Refusal("The call prints more than the 1 MiB that the console allows it.");
    } else {
      printed.writeBytes(bytes);
    }
    return 0;
  }

  @Override
  public long seek(int handle, long offset) {
    RecordingHost.Opened file = files.get(handle);
    if (file == null) {
      return FAILURE;
    }
    if (offset >= 0 && !spares.contains(handle)) {
      moveTo(handle, file, offset);
      return 0;
    }
    if (!openSpare(handle, file) || real.seek(SPARE_HANDLES + handle, offset) != 0) {
      return FAILURE;
    }
    moveTo(handle, file, real.position(SPARE_HANDLES + handle));
    return 0;
  }

  @Override
  public boolean isInputGiven() {
    return real.isInputGiven();
  }

  @Override
  public long position(int handle) {
    RecordingHost.Opened file = files.get(handle);
    return file == null ? FAILURE : file.position();
  }

  private void moveTo(int handle, RecordingHost.Opened file, long position) {
    files.put(handle, new RecordingHost.Opened(file.name(), file.access(), position));
  }

  @Override
  public void close() {
    Set.copyOf(spares).forEach(this::close);
  }
}
