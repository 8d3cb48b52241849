package org.numaspec.workload;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.numaspec.machine.Machine;
import org.numaspec.text.Numbers;
import org.numaspec.text.Text;
import org.numaspec.value.BadInput;
import org.numaspec.value.IdSet;

/** How many members a group has: a number of them, or so many for each node with CPUs, or CPU. */
public record Count(int number, Per per) {
  public static final int MAX_TASKS = 10_000;

  private static final Pattern SPELLING = Pattern.compile("(?i)(.{1,20}?)(?: per (node|cpu))?");

  /** What the number counts for. */
  public enum Per {
    WORKLOAD,
    NODE,
    CPU
  }

  /** Reads {@code 4}, {@code 2 per node} or {@code 1 per CPU}. */
  static Count parse(String text) {
    Matcher parts = SPELLING.matcher(text);
    if (!parts.matches() || parts.group(1).matches(".*[A-Za-z].*")) {
      throw new BadInput(
          Text.quote(text) + " is not a count; write one like 4, 2 per node or 1 per CPU");
    }
    return new Count(
        Numbers.parse(parts.group(1), "a count", 1, MAX_TASKS),
        parts.group(2) == null
            ? Per.WORKLOAD
            : Per.valueOf(parts.group(2).toUpperCase(Locale.ROOT)));
  }

  /**
   * A CPU for each member. They are dealt out over the nodes in turn, and within a node in order.
   */
  public List<Integer> spread(Machine machine, IdSet allowed) {
    Collection<List<Integer>> nodes =
        allowed.stream()
            .boxed()
            .collect(Collectors.groupingBy(machine::nodeOfCpu, TreeMap::new, Collectors.toList()))
            .values();
    int members =
        number
            * switch (per) {
              case WORKLOAD -> 1;
              case NODE -> nodes.size();
              case CPU -> allowed.size();
            };
    if (members > MAX_TASKS) {
      throw new BadInput("a group of " + members + " is past the limit of " + MAX_TASKS + " tasks");
    }
    List<Integer> cpus = new ArrayList<>();
    int widest = nodes.stream().mapToInt(List::size).max().orElseThrow();
    for (int turn = 0; cpus.size() < members; turn++) {
      for (List<Integer> node : nodes) {
        if (per == Per.NODE || turn % widest < node.size()) {
          cpus.add(node.get(turn % (per == Per.NODE ? node.size() : widest)));
        }
      }
    }
    return cpus.subList(0, members);
  }
}
