package dev.mmixls.core.mmix.flow;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class ExtentsTest {
  private static final int CHUNKS = 6;

  @Property(seed = "3", tries = 300)
  void sortingRunsAgreesWithSortingChunks(@ForAll long seed) {
    Random random = new Random(seed);
    Extents extents = new Extents(CHUNKS);
    long[] starts = new long[CHUNKS];
    long[] ends = new long[CHUNKS];
    boolean overlaps = false;
    for (int i = 0; i < CHUNKS; i++) {
      starts[i] =
          i == 0 || random.nextInt(3) == 0
              ? random.nextInt(200) - 100
              : ends[i - 1] + random.nextInt(9);
      ends[i] = starts[i] + 1 + random.nextInt(8);
      extents.add(starts[i], ends[i] - starts[i], true);
      for (int other = 0; other < i; other++) {
        overlaps |= starts[other] < ends[i] && starts[i] < ends[other];
      }
    }
    assertThat(extents.mayOverlap() || !overlaps).isTrue();
    assertThat(IntStream.of(extents.byAddress()).boxed().toList())
        .isEqualTo(
            IntStream.range(0, CHUNKS)
                .boxed()
                .sorted(Comparator.comparingLong(i -> starts[i]))
                .toList());
  }
}
