package org.numaspec.machine.cost;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.numaspec.machine.cost.Figures.Limit;

/** Max-min fairness: all rates rise together, and each stops when a limit that it uses is full. */
final class FairShares {
  private static final double ROUNDING = 1e-9;

  private final Map<Limit, Usage> usages = new LinkedHashMap<>();
  private final List<Demand> demands = new ArrayList<>();

  private static final class Usage {
    double left;
    double rising;
    int users;

    Usage(double capacity) {
      left = capacity;
    }
  }

  /** Some equal flows, each of which puts {@code shares} of its rate on {@code usages}. */
  private record Demand(int count, double ownLimit, Usage[] usages, double[] shares) {}

  void add(int count, double ownLimit, Map<Limit, Double> shares) {
    Usage[] used =
        shares.keySet().stream()
            .map(limit -> usages.computeIfAbsent(limit, absent -> new Usage(limit.capacity())))
            .toArray(Usage[]::new);
    Demand demand =
        new Demand(
            count,
            ownLimit,
            used,
            shares.values().stream().mapToDouble(Double::doubleValue).toArray());
    demands.add(demand);
    weigh(demand, 1);
  }

  private static void weigh(Demand demand, int sign) {
    for (int i = 0; i < demand.usages.length; i++) {
      demand.usages[i].rising += sign * demand.count * demand.shares[i];
      demand.usages[i].users += sign;
    }
  }

  /** Raises the rates until all have stopped, and returns their sum. */
  double fill() {
    List<Demand> rising = demands;
    double rate = 0;
    double total = 0;
    while (!rising.isEmpty()) {
      double step = rising.stream().mapToDouble(Demand::ownLimit).min().orElseThrow() - rate;
      List<Usage> inUse =
          usages.values().stream().filter(usage -> usage.users > 0 && usage.rising > 0).toList();
      for (Usage usage : inUse) {
        step = Math.min(step, usage.left / usage.rising);
      }
      for (Usage usage : inUse) {
        usage.left =
            usage.left / usage.rising <= step + ROUNDING ? 0 : usage.left - step * usage.rising;
      }
      rate += step;
      List<Demand> still = new ArrayList<>();
      for (Demand demand : rising) {
        if (demand.ownLimit <= rate + ROUNDING
            || Stream.of(demand.usages).anyMatch(usage -> usage.left == 0)) {
          total += demand.count * rate;
          weigh(demand, -1);
        } else {
          still.add(demand);
        }
      }
      rising = still;
    }
    return total;
  }

  /** The limits that {@link #fill} used up. */
  List<String> full() {
    return usages.entrySet().stream()
        .filter(usage -> usage.getValue().left == 0)
        .map(usage -> usage.getKey().name())
        .distinct()
        .toList();
  }
}
