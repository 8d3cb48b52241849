package org.numaspec.crosscheck;

import java.lang.reflect.Proxy;
import java.util.Comparator;
import org.numaspec.backend.Backend;
import org.numaspec.backend.Linux;
import org.numaspec.backend.Topology;
import org.numaspec.backend.model.ModelBackend;
import org.numaspec.machine.BootOptions;
import org.numaspec.machine.Machine;

/**
 * The model with a planted fault: of two equally distant nodes, it falls back to the higher first.
 */
final class WrongTieBreak implements Backend {
  private final Backend model = new ModelBackend();

  @Override
  public Linux boot(Machine machine, BootOptions options) {
    Machine tilted =
        new Machine(
            machine.nodes(),
            (from, to) -> from == to ? 10 : 20 + 2 * nearerThan(machine, from, to));
    Linux linux = model.boot(tilted, options);
    // It still reports the true distances, so only its choices give it away.
    Topology topology =
        replacing(
            Topology.class,
            linux.topology(),
            "machine",
            model.boot(machine, options).topology().machine());
    return replacing(Linux.class, linux, "topology", topology);
  }

  private static int nearerThan(Machine machine, int from, int to) {
    Comparator<Integer> order =
        Comparator.<Integer>comparingInt(node -> machine.distance(from, node))
            .thenComparing(Comparator.reverseOrder());
    return (int) machine.nodeIds().stream().filter(node -> order.compare(node, to) < 0).count();
  }

  private static <T> T replacing(Class<T> type, T real, String getter, Object answer) {
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) ->
                method.getName().equals(getter) ? answer : method.invoke(real, arguments)));
  }

  @Override
  public String name() {
    return "faulty model";
  }
}
