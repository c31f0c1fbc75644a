package dev.mmixls.core.mmix.gnu.encode;

import org.jspecify.annotations.Nullable;

/** What a statement assembles to: instruction words, or data. */
public final class EncodedStatement {
  static final EncodedStatement NONE = new EncodedStatement(new int[0], null);

  public final int[] words;

  /** Repeated to fill the statement's size; null if that is all zero. */
  public final byte @Nullable [] bytes;

  EncodedStatement(int[] words, byte @Nullable [] bytes) {
    this.words = words;
    this.bytes = bytes;
  }

  /** Whether there is nothing to load. */
  boolean isEmpty() {
    return bytes == null && words.length == 0;
  }

  public byte byteAt(long offset) {
    return bytes == null ? 0 : bytes[(int) (offset % bytes.length)];
  }

  public long valueAt(long offset, int width) {
    long value = 0;
    for (int i = 0; i < width; i++) {
      value = value << 8 | (byteAt(offset + i) & 0xff);
    }
    return value;
  }
}
