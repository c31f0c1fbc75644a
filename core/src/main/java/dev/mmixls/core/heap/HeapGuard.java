package dev.mmixls.core.heap;

import java.lang.ref.WeakReference;

/**
 * Java runs out of memory only when a collection frees nothing, and may spend minutes on ones that
 * free a little. Loops whose memory grows with the program call {@link #check}, which fails sooner.
 */
public final class HeapGuard {
  /** The next collection clears this. */
  private static volatile WeakReference<Object> sentinel = new WeakReference<>(new Object());

  private static HeapPressure pressure = new HeapPressure();

  private HeapGuard() {}

  /**
   * Costs two loads, unless there has been a collection since the last call.
   *
   * @throws OutOfMemoryError if the heap stays nearly full
   */
  public static void check() {
    if (sentinel.refersTo(null)) {
      judge();
    }
  }

  /**
   * Refuses work before it starts.
   *
   * @throws OutOfMemoryError if that many bytes would fill even an empty heap
   */
  public static void requireRoomFor(long bytes) {
    if (new HeapPressure().isExhaustedAt((double) bytes / Runtime.getRuntime().maxMemory())) {
      throw new OutOfMemoryError("the heap is too small for " + bytes + " bytes");
    }
  }

  private static synchronized void judge() {
    boolean exhausted =
        sentinel.refersTo(null)
            && pressure.isExhaustedAt(shareInUse())
            && pressure.isExhaustedAt(shareAlive());
    sentinel = new WeakReference<>(new Object());
    if (exhausted) {
      pressure = new HeapPressure();
      throw new OutOfMemoryError("the heap stays nearly full");
    }
  }

  /** What is in use may be garbage, which is no reason to refuse a program. */
  private static double shareAlive() {
    System.gc();
    return shareInUse();
  }

  private static double shareInUse() {
    Runtime runtime = Runtime.getRuntime();
    return (double) (runtime.totalMemory() - runtime.freeMemory()) / runtime.maxMemory();
  }
}
