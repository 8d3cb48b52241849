package org.numaspec.machine.read;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.numaspec.machine.Machine;
import org.numaspec.machine.Node;
import org.numaspec.value.IdSet;
import org.numaspec.value.Limits;
import org.numaspec.value.Size;

/** Machines drawn from a seed, with sparse ids and with nodes that lack CPUs or memory. */
public final class RandomMachines {
  private RandomMachines() {}

  public static Machine of(long seed) {
    Random random = new Random(seed);
    int[] ids =
        random
            .ints(0, random.nextBoolean() ? 8 : Limits.MAX_NODES)
            .distinct()
            .limit(1 + random.nextInt(6))
            .sorted()
            .toArray();
    int[] owners = random.ints(1 + random.nextInt(150), 0, ids.length + 1).toArray();
    owners[0] = random.nextInt(ids.length);
    int surelyHasMemory = random.nextInt(ids.length);
    List<Node> nodes =
        IntStream.range(0, ids.length)
            .mapToObj(
                i ->
                    new Node(
                        ids[i],
                        IdSet.of(IntStream.range(0, owners.length).filter(cpu -> owners[cpu] == i)),
                        i == surelyHasMemory || random.nextInt(4) > 0
                            ? Size.mib(256 + random.nextInt(1 << 20))
                            : Size.ZERO))
            .toList();
    return new Machine(nodes, (from, to) -> from == to ? 10 : 11 + random.nextInt(245));
  }
}
