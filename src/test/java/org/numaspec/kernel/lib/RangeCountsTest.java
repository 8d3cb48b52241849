package org.numaspec.kernel.lib;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class RangeCountsTest {
  private static final int PAGES = 60;

  @Property(tries = 200, seed = "7")
  void countsLikeAnArray(@ForAll long seed) {
    Random random = new Random(seed);
    RangeCounts counts = new RangeCounts();
    int[] plain = new int[PAGES + 1];
    List<int[]> added = new ArrayList<>();
    for (int step = 0; step < 40; step++) {
      int change = added.isEmpty() || random.nextInt(5) < 3 ? 1 : -1;
      if (change == 1) {
        added.add(random.ints(2, 0, PAGES).sorted().toArray());
      }
      int[] range =
          change == 1 ? added.get(added.size() - 1) : added.remove(random.nextInt(added.size()));
      counts.add(range[0], range[1], change);
      IntStream.range(range[0], range[1]).forEach(page -> plain[page] += change);
      for (int page = 0; page < PAGES; page++) {
        assertEquals(plain[page], counts.at(page).value());
        assertEquals(
            IntStream.rangeClosed(page, PAGES)
                .filter(later -> plain[later] == 0)
                .findFirst()
                .orElseThrow(),
            counts.nextZero(page));
      }
    }
  }
}
