package org.numaspec.launch;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.numaspec.machine.Machine;
import org.numaspec.value.BadInput;
import org.numaspec.value.IdSet;
import org.numaspec.value.Policy;

/** The placement options of numactl 2.0.16, and the weighted interleave of later releases. */
final class Numactl {
  private static final Option ALL = new Option("all", 'a', false);
  private static final Option CPUS = new Option("physcpubind", 'C', true);
  private static final Map<Option, Policy.Mode> POLICIES =
      Map.of(
          new Option("interleave", 'i', true), Policy.Mode.INTERLEAVE,
          new Option("weighted-interleave", 'w', true), Policy.Mode.WEIGHTED_INTERLEAVE,
          new Option("membind", 'm', true), Policy.Mode.BIND,
          new Option("preferred", 'p', true), Policy.Mode.PREFERRED,
          new Option("preferred-many", 'P', true), Policy.Mode.PREFERRED_MANY,
          new Option("localalloc", 'l', false), Policy.Mode.LOCAL);
  private static final List<Option> OPTIONS =
      Stream.concat(
              POLICIES.keySet().stream(),
              Stream.of(
                  ALL,
                  CPUS,
                  new Option("cpunodebind", 'N', true),
                  new Option("cpubind", 'c', true)))
          .sorted(Comparator.comparing(Option::name))
          .toList();

  /** What lists may name. numactl looks once, so that one option does not narrow the next. */
  private record Scope(Machine machine, IdSet cpus, IdSet nodes) {
    IdSet cpus(NumaList list) {
      return list.resolve(cpus, IdSet.range(0, machine.cpus().last()));
    }

    /**
     * libnuma turns over as many ids as there are nodes with memory, even if their ids have gaps.
     */
    IdSet nodes(NumaList list) {
      return list.resolve(nodes, IdSet.range(0, machine.memoryNodes().size() - 1));
    }
  }

  private final List<BiConsumer<Launching, Scope>> calls = new ArrayList<>();
  private boolean ignoresCpuset;
  private @Nullable Option policy;
  private @Nullable NumaList lastNodes;

  private Numactl() {}

  static Stage parse(ShellWords words) {
    Numactl numactl = new Numactl();
    Option.parse("numactl", OPTIONS, true, words)
        .forEach(given -> numactl.add(given.option(), given.value()));
    return numactl::run;
  }

  private void add(Option option, String value) {
    Policy.Mode mode = POLICIES.get(option);
    if (mode != null) {
      addPolicy(option, mode, value);
    } else if (option.equals(ALL)) {
      if (calls.size() > (policy != null && !policy.takesValue() ? 1 : 0)) {
        throw new BadInput("numactl's --all must come before any list of CPUs or nodes");
      }
      ignoresCpuset = true;
    } else if (option.equals(CPUS)) {
      NumaList list = NumaList.parse(value, "CPU");
      calls.add((process, scope) -> process.setAffinity(scope.cpus(list)));
    } else {
      NumaList list = nodes(value);
      calls.add((process, scope) -> process.setAffinity(scope.machine.cpusOf(scope.nodes(list))));
    }
  }

  private void addPolicy(Option option, Policy.Mode mode, String value) {
    if (policy != null) {
      throw new BadInput(
          "numactl takes one memory policy, not "
              + (policy.equals(option) ? option + " twice" : "both " + policy + " and " + option));
    }
    policy = option;
    if (mode == Policy.Mode.LOCAL) {
      calls.add((process, scope) -> process.setPolicy(Policy.LOCAL));
    } else {
      NumaList list = nodes(value);
      calls.add((process, scope) -> process.setPolicy(policy(mode, scope.nodes(list))));
    }
  }

  private static Policy policy(Policy.Mode mode, IdSet nodes) {
    if (mode == Policy.Mode.PREFERRED && nodes.size() != 1) {
      throw Launching.refusal(
          "numactl's --preferred takes one node, not " + nodes.named("node") + ".");
    }
    // numa_set_interleave_mask takes an empty mask as the end of interleaving.
    return nodes.isEmpty() && mode.interleaves() ? Policy.DEFAULT : Policy.of(mode, nodes);
  }

  private NumaList nodes(String value) {
    if (!value.equals("same")) {
      lastNodes = NumaList.parse(value, "node");
    } else if (lastNodes == null) {
      throw new BadInput("numactl's \"same\" needs a list of nodes before it");
    }
    return lastNodes;
  }

  private void run(Launching process) {
    Machine machine = process.machine();
    Scope scope =
        ignoresCpuset
            ? new Scope(machine, machine.cpus(), machine.nodeIds())
            : new Scope(machine, process.allowedCpus(), process.allowedNodes());
    calls.forEach(call -> call.accept(process, scope));
  }
}
