package org.numaspec.crosscheck.generate;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import org.numaspec.value.IdSet;

/** Random choices that a seed repeats. */
final class Dice {
  private final Random random;

  Dice(long seed) {
    // Random's own first draws are much alike for seeds that are close.
    random = new Random(new SplittableRandom(seed).nextLong());
  }

  /** Both ends included. */
  int between(int least, int most) {
    return least + random.nextInt(most - least + 1);
  }

  boolean percent(int chance) {
    return random.nextInt(100) < chance;
  }

  <T> T oneOf(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  int oneOf(IdSet ids) {
    return ids.toArray()[random.nextInt(ids.size())];
  }

  /** At least one of them. */
  IdSet someOf(IdSet ids) {
    int chance = between(20, 70);
    return IdSet.of(ids.stream().filter(id -> percent(chance))).or(IdSet.of(oneOf(ids)));
  }

  <T> List<T> shuffled(Collection<T> items) {
    List<T> shuffled = new ArrayList<>(items);
    Collections.shuffle(shuffled, random);
    return shuffled;
  }
}
