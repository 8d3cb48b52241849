package org.numaspec.value;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Locale;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.numaspec.machine.read.Printed;
import org.numaspec.text.Masks;

/** What a value prints reads back as that value. */
class SpellingsTest {
  private static IdSet ids(Random random, int limit) {
    return IdSet.of(random.ints(1 + random.nextInt(30), 0, random.nextBoolean() ? 20 : limit));
  }

  @Property(seed = "1", tries = 300)
  void sizes(@ForAll long seed) {
    Random random = new Random(seed);
    Size size = new Size((long) random.nextInt(1 << 20) << random.nextInt(21));
    assertEquals(size, Size.parse(size.exact()));
    assertEquals(size, Size.parse(String.format(Locale.US, "%,d KB", size.pages() * 4)));
  }

  @Property(seed = "2", tries = 200)
  void listsAndMasks(@ForAll long seed) {
    IdSet cpus = ids(new Random(seed), Limits.MAX_CPUS);
    assertEquals(cpus, IdSet.parseCpus(cpus.toString()));
    assertEquals(
        cpus,
        IdSet.parseCpus(cpus.toString().replaceFirst(",([^,]*)$", " and $1").replace(",", ", ")));
    assertEquals(cpus, Masks.parseCpus(Printed.mask(cpus, "0x").replace(",0x00000000,", ",,")));
  }

  @Property(seed = "3", tries = 200)
  void policies(@ForAll long seed, @ForAll Policy.Mode mode, @ForAll Policy.Binding binding) {
    IdSet nodes = ids(new Random(seed), Limits.MAX_NODES);
    Policy policy =
        mode.takesNodes()
            ? new Policy(
                mode, binding, mode == Policy.Mode.PREFERRED ? IdSet.of(nodes.last()) : nodes)
            : Policy.of(mode, IdSet.EMPTY);
    assertEquals(policy, Policy.parse(policy.toString()));
  }
}
