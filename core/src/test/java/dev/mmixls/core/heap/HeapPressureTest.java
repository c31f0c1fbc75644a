package dev.mmixls.core.heap;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class HeapPressureTest {
  private final HeapPressure pressure = new HeapPressure();

  @Test
  void aFullHeapEndsTheWorkAtOnce() {
    assertTrue(pressure.isExhaustedAt(0.95));
  }

  @Test
  void aCrowdedHeapEndsItOnlyIfItStaysSo() {
    for (int round = 0; round < 3; round++) {
      assertFalse(pressure.isExhaustedAt(0.5));
      for (int collection = 0; collection < 5; collection++) {
        assertFalse(pressure.isExhaustedAt(0.8));
      }
    }
    assertTrue(pressure.isExhaustedAt(0.8));
  }
}
