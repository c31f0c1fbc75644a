package dev.mmixls.core.mmix.flow;

import dev.mmixls.core.mmix.isa.Mmix;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.LongToIntFunction;
import org.jspecify.annotations.Nullable;

/** What the statements of a program load into memory, in all segments. */
public final class MemoryLayout {
  /** Stands for a byte that depends on a symbol which is defined later or elsewhere. */
  public static final int UNKNOWN_BYTE = -1;

  /**
   * The bytes of one statement.
   *
   * @param unit the size of each item of data; zero for instructions
   * @param bytes the byte at each offset
   */
  public record Chunk(
      long address, long size, int unit, int statement, boolean labelled, LongToIntFunction bytes) {
    public static Chunk ofCode(long address, int[] words, int statement) {
      return new Chunk(
          address,
          4L * words.length,
          0,
          statement,
          false,
          offset -> words[(int) offset / 4] >>> (24 - 8 * (offset % 4)) & 0xff);
    }

    public boolean isCode() {
      return unit == 0;
    }

    /** Whether it is made of bytes or wydes, as text is. */
    public boolean isText() {
      return unit == 1 || unit == 2;
    }

    public long end() {
      return address + size;
    }

    public int byteAt(long place) {
      return bytes.applyAsInt(place - address);
    }
  }

  /** In source order. */
  public final List<Chunk> chunks;

  private final Extents extents;

  /** The numbers of the chunks, by address. */
  private int @Nullable [] order;

  private long[] starts = {};

  public MemoryLayout(List<Chunk> chunks) {
    this.chunks = chunks;
    extents = new Extents(chunks.size());
    for (Chunk chunk : chunks) {
      extents.add(chunk.address(), chunk.size(), chunk.isCode());
    }
  }

  /** A layout whose chunks are made when they are asked for, since most never are. */
  public MemoryLayout(Extents extents, IntFunction<Chunk> chunkOf) {
    this.extents = extents;
    chunks =
        new AbstractList<>() {
          @Override
          public Chunk get(int index) {
            return chunkOf.apply(index);
          }

          @Override
          public int size() {
            return extents.count();
          }
        };
  }

  public Iterable<Chunk> byAddress() {
    return () -> Arrays.stream(order()).mapToObj(chunks::get).iterator();
  }

  /** The chunks that are not code, in source order. */
  public Iterable<Chunk> data() {
    return () ->
        new Iterator<>() {
          private int next = extents.nextData(0);

          @Override
          public boolean hasNext() {
            return next >= 0;
          }

          @Override
          public Chunk next() {
            Chunk chunk = chunks.get(next);
            next = extents.nextData(next + 1);
            return chunk;
          }
        };
  }

  /** False if no two chunks share a byte. */
  public boolean mayOverlap() {
    return extents.mayOverlap();
  }

  public boolean hasCodeAboveText() {
    return extents.highestCode() >= Mmix.DATA_SEGMENT;
  }

  private int[] order() {
    if (order == null) {
      order = extents.byAddress();
      starts = extents.startsOf(order);
    }
    return order;
  }

  public @Nullable Chunk at(long address) {
    int[] sorted = order();
    int found = Arrays.binarySearch(starts, address);
    int index = found >= 0 ? found : -found - 2;
    Chunk chunk = index < 0 ? null : chunks.get(sorted[index]);
    return chunk != null && address < chunk.end() ? chunk : null;
  }

  public boolean isData(long address) {
    Chunk chunk = at(address);
    return chunk != null && !chunk.isCode();
  }

  /** The number in some bytes when the program starts; all ones if a byte is not known. */
  public long read(long address, int size) {
    long value = 0;
    for (long place = address; place != address + size; place++) {
      Chunk chunk = at(place);
      int next = chunk == null ? 0 : chunk.byteAt(place);
      if (next == UNKNOWN_BYTE) {
        return -1;
      }
      value = value << 8 | next;
    }
    return value;
  }
}
