package dev.mmixls.core.mmix.machine.jit.runtime;

import static dev.mmixls.core.mmix.machine.jit.runtime.RuntimeMethod.DECLINED;

import dev.mmixls.core.mmix.machine.state.Memory;
import dev.mmixls.core.mmix.machine.state.PageCache;

/** Loads and stores for compiled code. A record, so that HotSpot folds its fields. */
public record MemoryRuntime(PageCache cache, Memory memory) {
  public long loadOcta(long address) {
    long[] page = cache.forReading(address);
    if (page == null && (page = memory.pageToLoadQuietly(address, 8)) == null) {
      return DECLINED;
    }
    return page[Memory.octaIndex(address)];
  }

  /** An unsigned byte, wyde or tetrabyte. */
  public long loadPart(long address, long size) {
    long[] page = cache.forReading(address);
    if (page == null && (page = memory.pageToLoadQuietly(address, (int) size)) == null) {
      return DECLINED;
    }
    return Memory.get(page, address, (int) size);
  }

  public long storeOcta(long address, long value) {
    long[] page = cache.forWriting(address);
    if (page == null && (page = memory.pageToStoreQuietly(address, 8)) == null) {
      return DECLINED;
    }
    page[Memory.octaIndex(address)] = value;
    return 0;
  }

  public long storePart(long address, long value, long size) {
    long[] page = cache.forWriting(address);
    if (page == null && (page = memory.pageToStoreQuietly(address, (int) size)) == null) {
      return DECLINED;
    }
    Memory.set(page, address, (int) size, value);
    return 0;
  }
}
