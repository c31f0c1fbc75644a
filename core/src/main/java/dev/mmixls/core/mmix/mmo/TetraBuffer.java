package dev.mmixls.core.mmix.mmo;

import dev.mmixls.core.heap.HeapGuard;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** Collects tetrabytes in blocks, so that growing copies nothing and leaves little unused. */
final class TetraBuffer {
  private static final int BLOCK_BYTES = 1 << 16;

  private final List<byte[]> fullBlocks = new ArrayList<>();
  private ByteBuffer block = ByteBuffer.allocate(BLOCK_BYTES);

  void add(int word) {
    if (!block.hasRemaining()) {
      HeapGuard.check();
      fullBlocks.add(block.array());
      block = ByteBuffer.allocate(BLOCK_BYTES);
    }
    block.putInt(word);
  }

  byte[] toByteArray() {
    long size = (long) BLOCK_BYTES * fullBlocks.size() + block.position();
    ByteBuffer whole = ByteBuffer.allocate(Math.toIntExact(size));
    fullBlocks.forEach(whole::put);
    return whole.put(block.array(), 0, block.position()).array();
  }
}
