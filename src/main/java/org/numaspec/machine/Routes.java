package org.numaspec.machine;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Set;

/** The shortest ways through an interconnect. Traffic may pass through cells on its way. */
public final class Routes {
  public static final int UNREACHABLE = Integer.MAX_VALUE;

  /**
   * A joint on a route.
   *
   * @param backwards for a link, whether it is passed from its second end to its first
   */
  public record Hop(Joint joint, boolean backwards) {}

  private record Tree(int[] cost, int[] previous) {}

  private record Reached(int cost, int vertex) {}

  /** The graph's vertices are the joints, in order, and then the cells. */
  private final List<Joint> joints;

  private final Set<Joint> lost;
  private final Map<String, Integer> cells;
  private final List<List<Integer>> neighbours = new ArrayList<>();
  private final Map<Integer, Integer> vertexOfNode = new HashMap<>();
  private final Map<String, Integer> vertexOfName = new HashMap<>();
  private final Map<Integer, Tree> trees = new HashMap<>();

  public Routes(Interconnect interconnect) {
    this(interconnect, Set.of());
  }

  /** The ways that are left when some joints carry nothing. */
  public Routes(Interconnect interconnect, Set<Joint> lost) {
    this.lost = lost;
    cells = interconnect.cells();
    joints = interconnect.joints();
    for (Joint joint : joints) {
      if (joint.kind() == Joint.Kind.CROSSBAR) {
        vertexOfName.put(joint.name(), neighbours.size());
      }
      neighbours.add(new ArrayList<>());
    }
    interconnect
        .cells()
        .forEach(
            (name, node) -> {
              vertexOfName.put(name, neighbours.size());
              vertexOfNode.put(node, neighbours.size());
              neighbours.add(new ArrayList<>());
            });
    for (int joint = 0; joint < joints.size(); joint++) {
      for (String part : joints.get(joint).joins()) {
        if (works(joint) && works(vertex(part))) {
          neighbours.get(joint).add(vertex(part));
          neighbours.get(vertex(part)).add(joint);
        }
      }
    }
  }

  private boolean works(int vertex) {
    return lost.isEmpty() || vertex >= joints.size() || !lost.contains(joints.get(vertex));
  }

  /** The cells outside the first of the largest groups that are joined together. */
  public List<String> cutOff() {
    int hub =
        cells.values().stream()
            .max(
                Comparator.comparingLong(
                    from ->
                        cells.values().stream()
                            .filter(to -> distance(from, to) != UNREACHABLE)
                            .count()))
            .orElse(0);
    return cells.entrySet().stream()
        .filter(cell -> distance(hub, cell.getValue()) == UNREACHABLE)
        .map(Map.Entry::getKey)
        .toList();
  }

  /** The local distance plus that of each joint on the way, or {@link #UNREACHABLE}. */
  public int distance(int from, int to) {
    return tree(from).cost[vertex(to)];
  }

  public List<Hop> between(int from, int to) {
    int[] previous = tree(from).previous;
    Deque<Hop> hops = new ArrayDeque<>();
    for (int at = vertex(to); at != vertex(from); at = previous[at]) {
      if (at < joints.size()) {
        Joint joint = joints.get(at);
        hops.addFirst(
            new Hop(
                joint,
                joint.kind() == Joint.Kind.LINK && previous[at] != vertex(joint.joins().get(0))));
      }
    }
    return List.copyOf(hops);
  }

  private int vertex(String name) {
    return Objects.requireNonNull(vertexOfName.get(name));
  }

  private int vertex(int node) {
    return Objects.requireNonNull(vertexOfNode.get(node));
  }

  private Tree tree(int node) {
    return trees.computeIfAbsent(vertex(node), this::search);
  }

  /** Dijkstra's search. Of two equal routes it keeps the one whose joints were declared first. */
  private Tree search(int source) {
    int[] cost = new int[neighbours.size()];
    int[] previous = new int[cost.length];
    Arrays.fill(cost, UNREACHABLE);
    cost[source] = Machine.LOCAL_DISTANCE;
    PriorityQueue<Reached> queue =
        new PriorityQueue<>(
            Comparator.comparingInt(Reached::cost).thenComparingInt(Reached::vertex));
    queue.add(new Reached(cost[source], source));
    while (!queue.isEmpty()) {
      Reached at = queue.remove();
      for (int next : neighbours.get(at.vertex)) {
        int through = at.cost + (next < joints.size() ? joints.get(next).distance() : 0);
        if (through < cost[next]) {
          cost[next] = through;
          previous[next] = at.vertex;
          queue.add(new Reached(through, next));
        }
      }
    }
    return new Tree(cost, previous);
  }
}
