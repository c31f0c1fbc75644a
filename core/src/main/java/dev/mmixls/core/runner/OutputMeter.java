package dev.mmixls.core.runner;

import dev.mmixls.core.model.Host;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A host that counts what a program writes to all streams and files, and ends it at a limit. */
public final class OutputMeter implements Host {
  /** Empty files take room too, but a few of them must fit under any limit. */
  private static final int FREE_FILES = 16;

  private static final int FILE_COST = 4096;

  private final Host host;
  private final long limit;
  private final Set<String> created = new HashSet<>();

  /** For each file open for writing, the length that has been paid for. */
  private final Map<Integer, Long> lengths = new HashMap<>();

  private long used;
  private boolean exceeded;
  private boolean stopsMachine;

  OutputMeter(Host host, long limit) {
    this.host = host;
    this.limit = limit;
  }

  /** For a machine that others run: going over the limit stops it at any time. */
  public static OutputMeter alwaysStopping(Host host, long limit) {
    OutputMeter meter = new OutputMeter(host, limit);
    meter.stopsMachine = true;
    return meter;
  }

  public String describeLimit() {
    return "the limit of " + limit + " bytes of output is reached";
  }

  public boolean isExceeded() {
    return exceeded;
  }

  /** During these steps, going over the limit stops the machine. At other times a write fails. */
  <T> T during(Supplier<T> steps) {
    stopsMachine = true;
    try {
      return steps.get();
    } finally {
      stopsMachine = false;
    }
  }

  private long refuse() {
    exceeded = true;
    if (stopsMachine) {
      // Every machine answers this by leaving the instruction undone, which puts the blame on it.
      throw new InputPending();
    }
    return FAILURE;
  }

  @Override
  public long open(int handle, String name, Access access) {
    lengths.remove(handle);
    if (access == Access.READ) {
      return host.open(handle, name, access);
    }
    long cost = created.size() < FREE_FILES || created.contains(name) ? 0 : FILE_COST;
    if (exceeded || cost > limit - used) {
      return refuse();
    }
    long result = host.open(handle, name, access);
    if (result != FAILURE) {
      used += cost;
      created.add(name);
      lengths.put(handle, 0L);
    }
    return result;
  }

  @Override
  public long reopen(int handle, String name, Access access, long position) {
    lengths.put(handle, position);
    return host.reopen(handle, name, access, position);
  }

  @Override
  public long write(int handle, byte[] bytes) {
    if (bytes.length == 0) {
      return host.write(handle, bytes);
    }
    Long length = lengths.get(handle);
    // Writing after a seek past the end fills the gap with zeros.
    long position = length == null ? 0 : host.position(handle);
    long gap = length == null ? 0 : Math.max(0, position - length);
    long room = limit - used - gap;
    if (bytes.length > room) {
      if (room > 0) {
        host.write(handle, Arrays.copyOf(bytes, (int) room));
      }
      used = limit;
      return refuse();
    }
    used += gap + bytes.length;
    if (length != null) {
      lengths.put(handle, Math.max(length, position + bytes.length));
    }
    return host.write(handle, bytes);
  }

  @Override
  public long close(int handle) {
    lengths.remove(handle);
    return host.close(handle);
  }

  @Override
  public byte @Nullable [] read(int handle, int most, int newlineWidth) {
    return host.read(handle, most, newlineWidth);
  }

  @Override
  public long seek(int handle, long offset) {
    return host.seek(handle, offset);
  }

  @Override
  public boolean isInputGiven() {
    return host.isInputGiven();
  }

  @Override
  public long position(int handle) {
    return host.position(handle);
  }
}
