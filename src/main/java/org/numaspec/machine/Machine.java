package org.numaspec.machine;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntBinaryOperator;
import org.jspecify.annotations.Nullable;
import org.numaspec.value.IdSet;

/** A NUMA machine. Equal machines boot into equal kernels, so it serves as a cache key. */
public final class Machine {
  public static final int LOCAL_DISTANCE = 10;
  public static final int REMOTE_DISTANCE = 20;

  private final List<Node> nodes;
  private final int[] indexOfNode;
  private final int[][] distances;

  /** Takes the nodes in any order, and the distance between two node ids. */
  public Machine(List<Node> nodes, IntBinaryOperator distance) {
    this.nodes = nodes.stream().sorted(Comparator.comparingInt(Node::id)).toList();
    int[] ids = this.nodes.stream().mapToInt(Node::id).toArray();
    indexOfNode = new int[ids[ids.length - 1] + 1];
    distances = new int[ids.length][ids.length];
    for (int from = 0; from < ids.length; from++) {
      indexOfNode[ids[from]] = from;
      for (int to = 0; to < ids.length; to++) {
        distances[from][to] = distance.applyAsInt(ids[from], ids[to]);
      }
    }
  }

  /** In id order. */
  public List<Node> nodes() {
    return nodes;
  }

  public Node node(int id) {
    return nodes.get(indexOfNode[id]);
  }

  public IdSet nodeIds() {
    return IdSet.of(nodes.stream().mapToInt(Node::id));
  }

  public IdSet memoryNodes() {
    return IdSet.of(nodes.stream().filter(node -> !node.memory().isZero()).mapToInt(Node::id));
  }

  public IdSet cpus() {
    return IdSet.of(nodes.stream().flatMapToInt(node -> node.cpus().stream()));
  }

  public int nodeOfCpu(int cpu) {
    return nodes.stream().filter(node -> node.cpus().contains(cpu)).findFirst().orElseThrow().id();
  }

  public int distance(int from, int to) {
    return distances[indexOfNode[from]][indexOfNode[to]];
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Machine that
        && nodes.equals(that.nodes)
        && Arrays.deepEquals(distances, that.distances);
  }

  @Override
  public int hashCode() {
    return nodes.hashCode();
  }
}
