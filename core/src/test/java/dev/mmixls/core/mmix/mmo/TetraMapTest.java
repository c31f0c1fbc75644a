package dev.mmixls.core.mmix.mmo;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class TetraMapTest {
  @Test
  void equalsAPlainMapWhateverTheOrderOfLoading() {
    Random random = new Random(18);
    TetraMap map = new TetraMap();
    Map<Long, Integer> plain = new TreeMap<>(Long::compareUnsigned);
    for (int i = 0; i < 3000; i++) {
      long address = 4L * (random.nextInt(600) - 300);
      assertEquals(plain.get(address + i % 2), map.get(address + i % 2));
      int word = random.nextInt();
      map.load(address, word);
      plain.merge(address, word, (old, added) -> old ^ added);
      assertEquals(plain.size(), map.size());
    }
    assertEquals(List.copyOf(plain.entrySet()), List.copyOf(map.entrySet()));
  }
}
