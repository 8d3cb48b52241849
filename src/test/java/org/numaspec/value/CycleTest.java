package org.numaspec.value;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** A cycle answers as the list of its pages would. */
class CycleTest {
  private static Cycle random(Random random) {
    Cycle.Builder builder = new Cycle.Builder();
    IntStream.rangeClosed(0, random.nextInt(5))
        .forEach(segment -> builder.add(random.nextInt(4), 1 + random.nextInt(6)));
    return builder.startingAt(random.nextInt(50) - 25);
  }

  @Test
  void repeatsInBothDirectionsFromItsOrigin() {
    Cycle cycle = new Cycle.Builder().add(7, 2).add(9, 1).startingAt(4);
    assertEquals(List.of(9, 7, 7, 9, 7, 7, 9), LongStream.range(0, 7).mapToObj(cycle::at).toList());
    assertEquals(1L << 39, cycle.count(1, 1 + 3 * (1L << 38), label -> label == 7));
  }

  @Property(tries = 500, seed = "5")
  void countsZipsAndReachesLikeAList(@ForAll long seed) {
    Random random = new Random(seed);
    Cycle first = random(random);
    Cycle second = random(random);
    int from = random.nextInt(40);
    int to = from + 1 + random.nextInt(300);
    assertEquals(
        LongStream.range(from, to).filter(page -> first.at(page) == 1).count(),
        first.count(from, to, label -> label == 1));

    Cycle zipped = first.zip(second, from, to, (a, b) -> a * 4 + b);
    LongStream.range(from, to)
        .forEach(page -> assertEquals(first.at(page) * 4 + second.at(page), zipped.at(page)));

    long[] budgets = random.longs(4, 0, 60).toArray();
    long[] left = budgets.clone();
    long end = from;
    while (end < to && left[first.at(end)]-- > 0) {
      end++;
    }
    assertEquals(end, first.reach(from, to, label -> budgets[label]));
  }
}
