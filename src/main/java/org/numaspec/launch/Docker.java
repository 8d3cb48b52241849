package org.numaspec.launch;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.numaspec.text.Text;
import org.numaspec.value.BadInput;
import org.numaspec.value.IdSet;

/** Docker's two cpuset options, which put the container in a cpuset of its own. */
final class Docker {
  private static final Option CPUS = new Option("cpuset-cpus", ' ', true);
  private static final Option NODES = new Option("cpuset-mems", ' ', true);

  private Docker() {}

  /** What follows the word {@code docker}. */
  static Stage parse(ShellWords words) {
    if (words.peek().equals("container")) {
      words.next();
    }
    if (!words.hasNext() || !words.next().matches("run|create")) {
      throw new BadInput("of Docker's commands, only run and create are modelled");
    }
    return options(words);
  }

  static Stage options(ShellWords words) {
    Map<Option, IdSet> lists = new HashMap<>();
    for (Option.Given given : Option.parse("Docker", List.of(CPUS, NODES), false, words)) {
      if (!given.value().matches("[0-9,-]*")) {
        throw new BadInput(
            Text.quote(given.value())
                + " is not a list for "
                + given.option()
                + "; write one like 0-3,8");
      }
      lists.put(
          given.option(),
          given.option().equals(CPUS)
              ? IdSet.parseCpus(given.value())
              : IdSet.parseNodes(given.value()));
    }
    IdSet cpus = lists.getOrDefault(CPUS, IdSet.EMPTY);
    IdSet nodes = lists.getOrDefault(NODES, IdSet.EMPTY);
    return process -> {
      requireAvailable("CPU", cpus, process.machine().cpus());
      requireAvailable("memory node", nodes, process.machine().memoryNodes());
      process.confine(cpus, nodes);
    };
  }

  private static void requireAvailable(String noun, IdSet asked, IdSet available) {
    if (!available.containsAll(asked)) {
      throw Launching.refusal(
          "Docker refuses "
              + asked.named(noun)
              + ": the machine has "
              + available.named(noun)
              + ".");
    }
  }
}
