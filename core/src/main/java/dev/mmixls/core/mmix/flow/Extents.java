package dev.mmixls.core.mmix.flow;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Where each chunk of a {@link MemoryLayout} lies. Chunks come in a few ascending runs, one for
 * each LOC, so only the runs have to be sorted and compared.
 */
public final class Extents {
  /** The most that alignment leaves between two chunks of a run. */
  private static final int MOST_PADDING = 7;

  /** The chunks from {@code first} up to {@code limit}, and the addresses that they span. */
  private record Run(int first, int limit, long start, long end) {}

  private final long[] starts;
  private final BitSet data = new BitSet();
  private final List<Run> finishedRuns = new ArrayList<>();
  private int count;
  private int firstOfRun;
  private long end;
  private long highestCode = Long.MIN_VALUE;

  public Extents(int capacity) {
    starts = new long[capacity];
  }

  public void add(long address, long size, boolean isCode) {
    if (count > 0
        && (address < starts[count - 1] || Long.compareUnsigned(address - end, MOST_PADDING) > 0)) {
      finishedRuns.add(lastRun());
      firstOfRun = count;
    }
    if (isCode) {
      highestCode = Math.max(highestCode, address);
    } else {
      data.set(count);
    }
    starts[count++] = address;
    end = address + size;
  }

  public int count() {
    return count;
  }

  /** The first one from an index on that is data; negative if there is none. */
  int nextData(int from) {
    return data.nextSetBit(from);
  }

  long highestCode() {
    return highestCode;
  }

  boolean mayOverlap() {
    long reached = Long.MIN_VALUE;
    for (Run run : sortedRuns()) {
      if (run.start() < reached || run.end() <= run.start()) {
        return true;
      }
      reached = run.end();
    }
    return false;
  }

  /** The numbers of the chunks; those at one address stay in source order. */
  int[] byAddress() {
    if (mayOverlap()) {
      return IntStream.range(0, count)
          .boxed()
          .sorted(Comparator.comparingLong(chunk -> starts[chunk]))
          .mapToInt(Integer::intValue)
          .toArray();
    }
    int[] order = new int[count];
    int place = 0;
    for (Run run : sortedRuns()) {
      for (int chunk = run.first(); chunk < run.limit(); chunk++) {
        order[place++] = chunk;
      }
    }
    return order;
  }

  long[] startsOf(int[] chunks) {
    long[] chosen = new long[chunks.length];
    for (int i = 0; i < chunks.length; i++) {
      chosen[i] = starts[chunks[i]];
    }
    return chosen;
  }

  private Run lastRun() {
    return new Run(firstOfRun, count, starts[firstOfRun], end);
  }

  private List<Run> sortedRuns() {
    List<Run> runs = new ArrayList<>(finishedRuns);
    if (count > 0) {
      runs.add(lastRun());
    }
    runs.sort((one, other) -> Long.compare(one.start(), other.start()));
    return runs;
  }
}
