package org.numaspec.crosscheck.generate;

import java.util.List;
import org.numaspec.crosscheck.script.TaskQuestions;
import org.numaspec.value.IdSet;

/** Cpusets, nested and changing under their tasks. */
final class CpusetScripts {
  private static final int MOST_CPUSETS = 4;

  private CpusetScripts() {}

  static void cpusets(Draft draft) {
    draft.kinds =
        List.of(Cast.Kind.PRIVATE, Cast.Kind.PRIVATE, Cast.Kind.PRIVATE, Cast.Kind.SHARED);
    TaskScripts.spawn(draft);
    create(draft);
    draft.improvise(
        16,
        List.of(
            CpusetScripts::create,
            CpusetScripts::join,
            CpusetScripts::join,
            CpusetScripts::join,
            CpusetScripts::change,
            CpusetScripts::change,
            CpusetScripts::change,
            TaskScripts::move,
            TaskScripts::setAffinity,
            TaskScripts::startThread,
            TaskScripts::fork,
            PolicyScripts::setTaskPolicy,
            PolicyScripts::setTaskPolicy,
            PolicyScripts::setRangePolicy,
            MemoryScripts::allocate,
            MemoryScripts::allocate,
            MemoryScripts::touch,
            MemoryScripts::discard));
    draft.lookAtEverything();
  }

  static void create(Draft draft) {
    List<String> cpusets = draft.cast.cpusets;
    if (cpusets.size() >= MOST_CPUSETS) {
      return;
    }
    String parent =
        !cpusets.isEmpty() && draft.dice.percent(45) ? draft.dice.oneOf(cpusets) + "/" : "";
    String name = parent + draft.cast.newName("set");
    cpusets.add(name);
    draft.when(
        "a cpuset "
            + Draft.quoted(name)
            + " with "
            + someCpus(draft).named("CPU")
            + " and memory "
            + draft.someNodes().named("node"));
    if (isV1(draft) && draft.dice.percent(60)) {
      draft.when("cpuset " + Draft.quoted(name) + " turns memory_migrate on");
    }
  }

  static void join(Draft draft) {
    if (draft.cast.cpusets.isEmpty()) {
      create(draft);
    }
    String task = draft.anyTask();
    String verb = isV1(draft) && draft.dice.percent(35) ? "alone joins" : "joins";
    draft.when(task, verb + " cpuset " + Draft.quoted(draft.dice.oneOf(draft.cast.cpusets)));
    inspect(draft, task);
  }

  static void change(Draft draft) {
    if (draft.cast.cpusets.isEmpty()) {
      join(draft);
    }
    String change =
        draft.dice.percent(70)
            ? "memory nodes to " + draft.someNodes()
            : "CPUs to " + someCpus(draft);
    draft.when(
        "cpuset " + Draft.quoted(draft.dice.oneOf(draft.cast.cpusets)) + " changes its " + change);
    inspect(draft, draft.anyTask());
  }

  private static void inspect(Draft draft, String task) {
    draft.add(TaskQuestions.cpus(task));
    draft.add(TaskQuestions.nodes(task));
    draft.add(TaskQuestions.policy(task));
    draft.lookAtAllOf(task);
  }

  private static IdSet someCpus(Draft draft) {
    return draft.dice.percent(30) ? draft.machine.cpus() : draft.dice.someOf(draft.machine.cpus());
  }

  private static boolean isV1(Draft draft) {
    return draft.stage.flavour() == Flavour.CGROUP_V1;
  }
}
