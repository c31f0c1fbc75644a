package dev.mmixls.core.workspace;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.mmixls.core.model.Host;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Gives a simulated program real files and streams. */
public final class SystemHost implements Host, AutoCloseable {
  /** Which files a program may open. */
  public enum Reach {
    ANYWHERE,
    INSIDE,
    READING_INSIDE
  }

  private static final int STANDARD_STREAMS = 3;

  private final Path folder;
  private final Reach reach;
  private final InputStream in;
  private final OutputStream out;
  private final OutputStream err;
  private final Consumer<String> refusals;
  private final Map<Integer, HostFile> files = new HashMap<>();
  private BooleanSupplier isInputGiven = () -> true;

  /**
   * Relative names are taken from {@code folder}; {@code refusals} hears of those beyond the reach.
   */
  public SystemHost(
      Path folder,
      Reach reach,
      InputStream in,
      OutputStream out,
      OutputStream err,
      Consumer<String> refusals) {
    this.folder = folder;
    this.reach = reach;
    this.in = new BufferedInputStream(in);
    this.out = out;
    this.err = err;
    this.refusals = refusals;
  }

  /** For a program that may read the files in its folder, and write none. */
  public static SystemHost readingBeside(Path program, InputStream input, OutputStream output) {
    Path folder = requireNonNullElse(program.getParent(), Path.of(""));
    return new SystemHost(folder, Reach.READING_INSIDE, input, output, output, name -> {});
  }

  /** Supplies the answer of {@link #isInputGiven}, which is otherwise true. */
  public void countInputAsGivenIf(BooleanSupplier condition) {
    isInputGiven = condition;
  }

  @Override
  public long open(int handle, String name, Access access) {
    return open(handle, name, access, true);
  }

  @Override
  public long reopen(int handle, String name, Access access, long position) {
    if (open(handle, name, access, false) == FAILURE) {
      return FAILURE;
    }
    HostFile file = requireNonNull(files.get(handle));
    return attempt(() -> access == Access.WRITE ? file.cutAt(position) : file.seek(position));
  }

  private long open(int handle, String name, Access access, boolean emptied) {
    close(handle);
    try {
      Path path = folder.resolve(name);
      boolean confined = reach != Reach.ANYWHERE;
      Path allowed = null;
      if (reach != Reach.READING_INSIDE || access == Access.READ) {
        allowed = confined ? insideFolder(path) : path;
      }
      if (allowed == null) {
        refusals.accept(name);
      }
      if (allowed == null || name.isEmpty()) {
        return FAILURE;
      }
      files.put(handle, new HostFile(allowed, access, emptied, !confined));
      return 0;
    } catch (IOException | InvalidPathException failure) {
      return FAILURE;
    }
  }

  /** The path with every link followed, or null if that leads outside. */
  private @Nullable Path insideFolder(Path path) throws IOException {
    Path absolute = path.toAbsolutePath();
    Path existing = absolute;
    while (!Files.exists(existing, LinkOption.NOFOLLOW_LINKS)) {
      existing = requireNonNull(existing.getParent());
    }
    if (!Files.exists(existing)) {
      // A dangling link: writing through it would create its target, wherever that is.
      return null;
    }
    Path real = existing.toRealPath();
    if (existing.getNameCount() < absolute.getNameCount()) {
      real = real.resolve(absolute.subpath(existing.getNameCount(), absolute.getNameCount()));
    }
    return real.normalize().startsWith(folder.toRealPath()) ? real : null;
  }

  @Override
  public long close(int handle) {
    HostFile file = files.remove(handle);
    return attempt(
        () -> {
          if (file != null) {
            file.close();
          }
          return file != null || handle < STANDARD_STREAMS ? 0 : FAILURE;
        });
  }

  @Override
  public byte @Nullable [] read(int handle, int limit, int newlineWidth) {
    HostFile file = files.get(handle);
    try {
      // A prompt must show before the program waits for its answer.
      if (file != null || in.available() == 0) {
        out.flush();
      }
      return Host.<IOException>readFrom(file == null ? in::read : file::read, limit, newlineWidth);
    } catch (IOException failure) {
      return null;
    }
  }

  @Override
  public long write(int handle, byte[] bytes) {
    HostFile file = files.get(handle);
    return attempt(
        () -> {
          if (file != null) {
            // The file may be the terminal too, under a name such as /dev/stdout.
            out.flush();
            file.write(bytes);
          } else if (handle == 1) {
            out.write(bytes);
          } else {
            out.flush();
            err.write(bytes);
            err.flush();
          }
          return 0;
        });
  }

  @Override
  public long seek(int handle, long offset) {
    HostFile file = files.get(handle);
    return file == null ? FAILURE : attempt(() -> file.seek(offset));
  }

  @Override
  public boolean isInputGiven() {
    return isInputGiven.getAsBoolean();
  }

  @Override
  public long position(int handle) {
    HostFile file = files.get(handle);
    return file == null ? FAILURE : attempt(file::position);
  }

  @Override
  public void close() {
    List.copyOf(files.keySet()).forEach(this::close);
  }

  private interface FileOperation {
    long run() throws IOException;
  }

  private static long attempt(FileOperation operation) {
    try {
      return operation.run();
    } catch (IOException failure) {
      return FAILURE;
    }
  }
}
