package dev.mmixls.core.debug.testing;

import dev.mmixls.core.model.Host;
import org.jspecify.annotations.Nullable;

/** A machine's host, which can be exchanged between steps. */
public class DivertibleHost implements Host {
  private Host target;

  public DivertibleHost(Host target) {
    this.target = target;
  }

  public void divertTo(Host next) {
    target = next;
  }

  @Override
  public long open(int handle, String name, Access access) {
    return target.open(handle, name, access);
  }

  @Override
  public long reopen(int handle, String name, Access access, long position) {
    return target.reopen(handle, name, access, position);
  }

  @Override
  public long close(int handle) {
    return target.close(handle);
  }

  @Override
  public byte @Nullable [] read(int handle, int limit, int newlineWidth) {
    return target.read(handle, limit, newlineWidth);
  }

  @Override
  public long write(int handle, byte[] bytes) {
    return target.write(handle, bytes);
  }

  @Override
  public long seek(int handle, long offset) {
    return target.seek(handle, offset);
  }

  @Override
  public boolean isInputGiven() {
    return target.isInputGiven();
  }

  @Override
  public long position(int handle) {
    return target.position(handle);
  }
}
