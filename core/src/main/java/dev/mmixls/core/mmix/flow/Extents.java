package dev.mmixls.core.mmix.flow;

import dev.mmixls.core.mmix.isa.Mmix;
import dev.mmixls.core.syntax.Sorted;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where each chunk of a {@link MemoryLayout} lies. Chunks come in a few ascending runs, one for
 * each LOC, so only the runs have to be sorted and compared.
 */
public final class Extents {
  /** The most that alignment leaves between two chunks of a run. */
  private static final int MOST_PADDING = 7;

  /** The chunks from {@code first} up to {@code limit}, and the addresses that they span. */
  private record Run(int first, int limit, long start, long end) {}

  /** The runs of the first {@code chunks} chunks, by address. */
  private record SortedRuns(List<Run> runs, boolean mayOverlap, int chunks) {}

  private final long[] starts;
  private final BitSet data = new BitSet();
  private final List<Run> finishedRuns = new ArrayList<>();
  private int count;
  private int firstOfRun;
  private long end;
  private boolean hasCodeAboveText;
  private @Nullable SortedRuns sorted;

  // The chunks by address, which only a search among overlapping runs needs.
  private int[] order = {};
  private long[] sortedStarts = {};

  public Extents(int capacity) {
    starts = new long[capacity];
  }

  public void add(long address, long size, boolean isCode) {
    long padding = address - end;
    if (count > 0 && (address < starts[count - 1] || padding < 0 || padding > MOST_PADDING)) {
      finishRun();
    }
    if (isCode) {
      hasCodeAboveText |= address >= Mmix.DATA_SEGMENT;
    } else {
      data.set(count);
    }
    starts[count++] = address;
    end = address + size;
  }

  private void finishRun() {
    finishedRuns.add(lastRun());
    firstOfRun = count;
  }

  public int count() {
    return count;
  }

  BitSet data() {
    return data;
  }

  boolean hasCodeAboveText() {
    return hasCodeAboveText;
  }

  boolean mayOverlap() {
    return sorted().mayOverlap();
  }

  private static boolean mayOverlap(List<Run> runs) {
    long reached = Long.MIN_VALUE;
    for (Run run : runs) {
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
    int[] chunks = new int[count];
    int place = 0;
    for (Run run : sorted().runs()) {
      for (int chunk = run.first(); chunk < run.limit(); chunk++) {
        chunks[place++] = chunk;
      }
    }
    return chunks;
  }

  /** A chunk with the highest start that is not above an address; negative if there is none. */
  int startingBy(long address) {
    if (mayOverlap()) {
      return startingByAmongAll(address);
    }
    List<Run> runs = sorted().runs();
    int below = Sorted.<Run>countWhile(runs, run -> run.start() <= address);
    if (below == 0) {
      return -1;
    }
    Run run = runs.get(below - 1);
    return floorOf(Arrays.binarySearch(starts, run.first(), run.limit(), address));
  }

  private synchronized int startingByAmongAll(long address) {
    if (order.length != count) {
      order = byAddress();
      sortedStarts = Arrays.stream(order).mapToLong(chunk -> starts[chunk]).toArray();
    }
    int place = floorOf(Arrays.binarySearch(sortedStarts, address));
    return place < 0 ? -1 : order[place];
  }

  private static int floorOf(int searchResult) {
    return searchResult >= 0 ? searchResult : -searchResult - 2;
  }

  private Run lastRun() {
    return new Run(firstOfRun, count, starts[firstOfRun], end);
  }

  private SortedRuns sorted() {
    SortedRuns known = sorted;
    if (known == null || known.chunks() != count) {
      List<Run> runs = new ArrayList<>(finishedRuns);
      if (count > 0) {
        runs.add(lastRun());
      }
      runs.sort((one, other) -> Long.compare(one.start(), other.start()));
      known = new SortedRuns(runs, mayOverlap(runs), count);
      sorted = known;
    }
    return known;
  }
}
