package org.numaspec.kernel.sched;

import java.util.stream.IntStream;
import org.numaspec.machine.Machine;
import org.numaspec.machine.Node;
import org.numaspec.value.IdSet;

/** How many tasks each CPU and each node has. */
final class RunQueues {
  static final int NO_CPU = -1;

  private final Machine machine;
  private final int[][] cpusOfNode;
  private final int[] onCpu;
  private final int[] onNode;
  private final int[] idleOnNode;
  private final int[] leastOnNode;

  RunQueues(Machine machine, int[] cpuOfTask) {
    this.machine = machine;
    int ids = machine.nodeIds().last() + 1;
    cpusOfNode = new int[ids][];
    onCpu = new int[machine.cpus().last() + 1];
    onNode = new int[ids];
    idleOnNode = new int[ids];
    leastOnNode = new int[ids];
    IntStream.of(cpuOfTask).forEach(cpu -> onCpu[cpu]++);
    for (Node node : machine.nodes()) {
      cpusOfNode[node.id()] =
          node.cpus().stream().filter(cpu -> machine.nodeOfCpu(cpu) == node.id()).toArray();
      recount(node.id());
    }
  }

  void move(int fromCpu, int toCpu) {
    onCpu[fromCpu]--;
    onCpu[toCpu]++;
    recount(machine.nodeOfCpu(fromCpu));
    recount(machine.nodeOfCpu(toCpu));
  }

  private void recount(int node) {
    onNode[node] = 0;
    idleOnNode[node] = 0;
    leastOnNode[node] = Integer.MAX_VALUE;
    for (int cpu : cpusOfNode[node]) {
      onNode[node] += onCpu[cpu];
      idleOnNode[node] += onCpu[cpu] == 0 ? 1 : 0;
      leastOnNode[node] = Math.min(leastOnNode[node], onCpu[cpu]);
    }
  }

  int onCpu(int cpu) {
    return onCpu[cpu];
  }

  double perCpu(int node) {
    return (double) onNode[node] / cpusOfNode[node].length;
  }

  int idleCpus(int node) {
    return idleOnNode[node];
  }

  /** The length of the node's shortest queue. */
  int least(int node) {
    return leastOnNode[node];
  }

  /**
   * The allowed CPU of the node with the fewest tasks and then the lowest id, or {@link #NO_CPU}.
   */
  int quietest(int node, IdSet allowed) {
    int best = NO_CPU;
    for (int cpu : cpusOfNode[node]) {
      if (allowed.contains(cpu) && (best == NO_CPU || onCpu[cpu] < onCpu[best])) {
        best = cpu;
        if (onCpu[cpu] == leastOnNode[node]) {
          break;
        }
      }
    }
    return best;
  }
}
