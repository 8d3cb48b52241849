package org.numaspec.kernel.lib;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class ExtentMapTest {
  @Property(tries = 300, seed = "6")
  void readsLikeAnArrayAndKeepsRunsWhole(@ForAll long seed) {
    Random random = new Random(seed);
    ExtentMap<Integer> map = new ExtentMap<>(0);
    int[] plain = new int[40];
    for (int step = 0; step < 30; step++) {
      int from = random.nextInt(plain.length);
      int to = from + random.nextInt(plain.length - from + 1);
      int value = random.nextInt(3);
      map.put(from, to, value);
      Arrays.fill(plain, from, to, value);
      IntStream.range(0, plain.length)
          .forEach(page -> assertEquals(plain[page], map.at(page).value()));
      long changes =
          IntStream.range(1, plain.length).filter(page -> plain[page] != plain[page - 1]).count();
      assertEquals(changes + 1, map.slice(0, plain.length).size());
    }
  }
}
