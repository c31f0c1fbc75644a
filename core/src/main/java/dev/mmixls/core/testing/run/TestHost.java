package dev.mmixls.core.testing.run;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.mmixls.core.expression.Datum;
import dev.mmixls.core.model.Host;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A test's standard streams, in memory, and its scratch folder, made when a file is opened. */
final class TestHost implements Host {
  private static final int STANDARD_OUTPUT = 1;
  private static final int STANDARD_STREAMS = 3;
  private static final int MOST_SHOWN = 64 << 10;
  private static final int MOST_OPENINGS = 10_000;

  private final TestedProgram program;
  private final Set<Integer> fileHandles = new HashSet<>();
  private final ByteArrayOutputStream shown = new ByteArrayOutputStream();
  private final ByteArrayOutputStream output = new ByteArrayOutputStream();
  private ByteArrayInputStream input = new ByteArrayInputStream(new byte[0]);
  private boolean isInputGiven;
  private boolean hasInput;
  private boolean inputRanOut;
  private boolean lackedInput;
  private TestedProgram.@Nullable ScratchFolder folder;
  private int openings;

  TestHost(TestedProgram program) {
    this.program = program;
  }

  /** {@code given} is null where the test names no input. */
  void beginRun(byte @Nullable [] given) {
    byte[] newInput = given == null ? new byte[0] : given;
    isInputGiven = given != null;
    hasInput = newInput.length > 0;
    input = new ByteArrayInputStream(newInput);
    output.reset();
  }

  /** The standard output of the last run. */
  Datum.Bytes output() {
    return new Datum.Bytes(output.toString(ISO_8859_1));
  }

  /** The start of both streams, over all runs. */
  byte[] shown() {
    return shown.toByteArray();
  }

  void closeFiles() {
    List.copyOf(fileHandles).forEach(this::close);
  }

  void deleteFiles() {
    closeFiles();
    if (folder != null) {
      folder.delete();
      folder = null;
    }
  }

  private Host files() {
    if (folder == null) {
      folder = program.newScratchFolder();
    }
    return folder.host();
  }

  @Override
  public long open(int handle, String name, Access access) {
    close(handle);
    return ++openings > MOST_OPENINGS
        ? FAILURE
        : opened(handle, files().open(handle, name, access));
  }

  @Override
  public long reopen(int handle, String name, Access access, long position) {
    close(handle);
    return opened(handle, files().reopen(handle, name, access, position));
  }

  private long opened(int handle, long result) {
    if (result != FAILURE) {
      fileHandles.add(handle);
    }
    return result;
  }

  @Override
  public long close(int handle) {
    if (fileHandles.remove(handle)) {
      return files().close(handle);
    }
    return handle < STANDARD_STREAMS ? 0 : FAILURE;
  }

  @Override
  public byte @Nullable [] read(int handle, int most, int newlineWidth) {
    return fileHandles.contains(handle)
        ? files().read(handle, most, newlineWidth)
        : Host.<RuntimeException>readFrom(this::nextInputByte, most, newlineWidth);
  }

  private int nextInputByte() {
    int next = input.read();
    inputRanOut |= next < 0;
    lackedInput |= !hasInput;
    return next;
  }

  boolean inputRanOut() {
    return inputRanOut;
  }

  boolean lackedInput() {
    return lackedInput;
  }

  @Override
  public long write(int handle, byte[] bytes) {
    if (fileHandles.contains(handle)) {
      return files().write(handle, bytes);
    }
    shown.write(bytes, 0, Math.min(bytes.length, MOST_SHOWN - shown.size()));
    if (handle == STANDARD_OUTPUT) {
      output.writeBytes(bytes);
    }
    return 0;
  }

  @Override
  public long seek(int handle, long offset) {
    return fileHandles.contains(handle) ? files().seek(handle, offset) : FAILURE;
  }

  @Override
  public boolean isInputGiven() {
    return isInputGiven;
  }

  @Override
  public long position(int handle) {
    return fileHandles.contains(handle) ? files().position(handle) : FAILURE;
  }
}
