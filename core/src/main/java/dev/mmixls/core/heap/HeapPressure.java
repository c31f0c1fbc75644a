package dev.mmixls.core.heap;

/** Judges, from how full each collection leaves the heap, whether work can still get on. */
final class HeapPressure {
  /** Above this share the old generation is full, so every collection goes through all the heap. */
  private static final double CROWDED = 0.72;

  private static final double FULL = 0.9;
  private static final int MOST_CROWDED_COLLECTIONS = 5;

  private int crowdedCollections;

  /** Notes the share of the heap that a collection left in use; returns whether to give up. */
  boolean isExhaustedAt(double share) {
    crowdedCollections = share > CROWDED ? crowdedCollections + 1 : 0;
    return share > FULL || crowdedCollections > MOST_CROWDED_COLLECTIONS;
  }
}
