package dev.mmixls.core.mmix.gnu.parse;

/**
 * Adds up the least memory that a file's statements will take, to give up on one that cannot fit
 * before the later phases fill the heap.
 */
final class MemoryForecast {
  /** What the passes keep for a statement that has no plan. */
  private static final int BYTES_PER_STATEMENT = 150;

  /** Its text and syntax, unless it shares those of an equal line. */
  private static final int BYTES_PER_PARSED_STATEMENT = 220;

  private long left;

  /** The collector needs a quarter of the heap to work in. */
  MemoryForecast(long heapBytes) {
    left = heapBytes / 4 * 3;
  }

  /** Notes a line of the file. */
  void use(ParsedLine line) {
    spend((long) BYTES_PER_STATEMENT * line.clauses().size());
  }

  private void spend(long bytes) {
    left -= bytes;
    if (left < 0) {
      throw new OutOfMemoryError("the statements cannot fit in the heap");
    }
  }

  /** Notes a line that has been parsed anew, and returns it. */
  ParsedLine keep(ParsedLine line) {
    spend((long) BYTES_PER_PARSED_STATEMENT * line.clauses().size());
    return line;
  }
}
