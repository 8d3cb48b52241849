package org.numaspec.crosscheck.generate;

import java.util.List;
import org.numaspec.crosscheck.generate.Cast.Kind;
import org.numaspec.crosscheck.script.MachineQuestions;
import org.numaspec.value.HugePageSize;
import org.numaspec.value.IdSet;

/** Transparent huge pages, and the hugetlb pools. */
final class HugePageScripts {
  private HugePageScripts() {}

  static void transparent(Draft draft) {
    turnOn(draft);
    TaskScripts.spawn(draft);
    MemoryScripts.map(draft);
    draft.improvise(
        16,
        List.of(
            MemoryScripts::touch,
            MemoryScripts::touch,
            MemoryScripts::touch,
            MemoryScripts::touch,
            MemoryScripts::read,
            MemoryScripts::discard,
            MemoryScripts::allocate,
            HugePageScripts::advise,
            PolicyScripts::setTaskPolicy,
            PolicyScripts::setRangePolicy,
            PolicyScripts::setRangePolicy,
            TaskScripts::move,
            TaskScripts::move,
            TaskScripts::fork,
            TaskScripts::fork,
            TaskScripts::end,
            MemoryScripts::discard,
            CpusetScripts::join,
            MigrationScripts::movePages,
            MigrationScripts::migrate));
    draft.lookAtEverything();
  }

  static void turnOn(Draft draft) {
    draft.transparentHugePages = true;
    draft.given(
        "transparent huge pages are " + (draft.dice.percent(80) ? "on" : "given on request"));
  }

  static void advise(Draft draft) {
    draft.withPages(
        (task, pages) ->
            draft.when(
                task,
                (draft.dice.percent(75) ? "asks for" : "declines") + " huge pages in " + pages));
  }

  static void pools(Draft draft) {
    draft.kinds = List.of(Kind.HUGETLB, Kind.HUGETLB, Kind.SHARED_HUGETLB);
    IdSet stocked = draft.dice.someOf(draft.machine.memoryNodes());
    stocked.forEach(
        node ->
            draft.given(
                "node "
                    + node
                    + " has a pool of "
                    + draft.dice.between(2, 8)
                    + " huge pages of 2 MiB"));
    TaskScripts.spawn(draft);
    TaskScripts.spawn(draft);
    draft.improvise(
        12,
        List.of(
            MemoryScripts::map,
            MemoryScripts::allocate,
            MemoryScripts::touch,
            MemoryScripts::touch,
            TaskScripts::move,
            PolicyScripts::setTaskPolicy,
            PolicyScripts::setTaskPolicy,
            HugePageScripts::bind,
            CpusetScripts::join,
            TaskScripts::fork,
            TaskScripts::end,
            MemoryScripts::discard,
            MigrationScripts::migrate));
    stocked.forEach(node -> draft.add(MachineQuestions.pool(node, HugePageSize.TWO_MIB)));
  }

  private static void bind(Draft draft) {
    draft.withPages(
        (task, pages) ->
            draft.when(task, "sets the policy of " + pages + " to " + draft.anyPolicy()));
  }
}
