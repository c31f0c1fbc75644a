package dev.mmixls.core.mmix.gnu.encode;

import org.jspecify.annotations.Nullable;

/** What a statement assembles to: instruction words, or data. */
public final class EncodedStatement {
  private static final int[] NO_WORDS = {};

  static final EncodedStatement NONE = new EncodedStatement(NO_WORDS, null);

  public final int[] words;

  /** Repeated to fill the statement's size; null if that is all zero. */
  public final byte @Nullable [] bytes;

  private EncodedStatement(int[] words, byte @Nullable [] bytes) {
    this.words = words;
    this.bytes = bytes;
  }

  static EncodedStatement ofCode(int... words) {
    return new EncodedStatement(words, null);
  }

  static EncodedStatement ofData(byte @Nullable [] bytes) {
    return new EncodedStatement(NO_WORDS, bytes);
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
