package dev.mmixls.core.mmix.flow;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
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
  private final BitSet mayHaveBackslash;

  /** The chunk that was last found, which is often the next one too. */
  private @Nullable Chunk recent;

  public MemoryLayout(List<Chunk> chunks) {
    this.chunks = chunks;
    extents = new Extents(chunks.size());
    for (Chunk chunk : chunks) {
      extents.add(chunk.address(), chunk.size(), chunk.isCode());
    }
    mayHaveBackslash = extents.data();
  }

  /** A layout whose chunks are made when they are asked for, since most never are. */
  public MemoryLayout(Extents extents, IntFunction<Chunk> chunkOf) {
    this(extents, extents.data(), chunkOf);
  }

  /** The same, from a front end that knows which chunks of data may hold a backslash. */
  public MemoryLayout(Extents extents, BitSet mayHaveBackslash, IntFunction<Chunk> chunkOf) {
    this.extents = extents;
    this.mayHaveBackslash = mayHaveBackslash;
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
    return () -> Arrays.stream(extents.byAddress()).mapToObj(chunks::get).iterator();
  }

  /** Visits chunks of data in source order, among them all text that holds a backslash. */
  public void forEachSuspectOfEscapes(Consumer<Chunk> visitor) {
    for (int i = mayHaveBackslash.nextSetBit(0); i >= 0; i = mayHaveBackslash.nextSetBit(i + 1)) {
      visitor.accept(chunks.get(i));
    }
  }

  /** False if no two chunks share a byte. */
  public boolean mayOverlap() {
    return extents.mayOverlap();
  }

  public boolean hasCodeAboveText() {
    return extents.hasCodeAboveText();
  }

  public @Nullable Chunk at(long address) {
    Chunk chunk = recent;
    if (chunk == null || address < chunk.address() || address >= chunk.end() || mayOverlap()) {
      int number = extents.startingBy(address);
      chunk = number < 0 ? null : chunks.get(number);
      recent = chunk;
    }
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
