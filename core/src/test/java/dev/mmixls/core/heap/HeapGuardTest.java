package dev.mmixls.core.heap;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.api.Test;

class HeapGuardTest {
  @Test
  void refusesUpFrontOnlyWhatWouldFillTheHeap() {
    long heap = Runtime.getRuntime().maxMemory();
    assertDoesNotThrow(() -> HeapGuard.requireRoomFor(heap / 5 * 4));
    assertThrows(OutOfMemoryError.class, () -> HeapGuard.requireRoomFor(heap));
  }
}
