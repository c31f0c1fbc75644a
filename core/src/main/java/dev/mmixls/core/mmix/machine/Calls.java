package dev.mmixls.core.mmix.machine;

/**
 * Where each open call came from and went. The register stack does not say, since programs keep
 * return addresses where they like. Storing this in pages lets checkpoints cover it.
 */
final class Calls {
  /** Deeper frames run, but are not shown. */
  private static final long MAX_DEPTH = 1 << 22;

  private static final int RECORD = 32;

  final Memory memory = new Memory(Long.MAX_VALUE);

  static boolean holds(long depth) {
    return depth > 0 && depth <= MAX_DEPTH;
  }

  void note(long depth, long from, long target, long offset, long stackPointer) {
    if (holds(depth)) {
      memory.store(RECORD * depth, 8, from);
      memory.store(RECORD * depth + 8, 8, target);
      memory.store(RECORD * depth + 16, 8, offset);
      memory.store(RECORD * depth + 24, 8, stackPointer);
    }
  }

  long callerAt(long depth) {
    return memory.peek(RECORD * depth, 8) & -4;
  }

  long entryAt(long depth) {
    return memory.peek(RECORD * depth + 8, 8) & -4;
  }

  /** The value of rO in the frame at a depth. */
  long offsetAt(long depth) {
    return memory.peek(RECORD * depth + 16, 8);
  }

  /** The value of $254 on entry to the frame at a depth. */
  long stackPointerAt(long depth) {
    return memory.peek(RECORD * depth + 24, 8);
  }
}
