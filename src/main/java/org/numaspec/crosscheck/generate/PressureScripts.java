package org.numaspec.crosscheck.generate;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.numaspec.crosscheck.generate.Cast.Region;
import org.numaspec.crosscheck.script.Margin;
import org.numaspec.value.IdSet;
import org.numaspec.value.KernelVersion;
import org.numaspec.value.Policy;
import org.numaspec.value.Size;

/** Nodes that fill up. Sizes keep well clear of the point where a task is just about killed. */
final class PressureScripts {
  /** What per-CPU lists, page tables and the gap between two watermarks can hide on one node. */
  private static final int BLUR_MIB = 3;

  private final Draft draft;
  private final Dice dice;
  private final Map<Integer, Integer> freeMib = new HashMap<>();

  private PressureScripts(Draft draft) {
    this.draft = draft;
    dice = draft.dice;
    for (int node : draft.machine.memoryNodes()) {
      freeMib.put(node, dice.between(40, 72));
      draft.given("node " + node + " has " + freeMib.get(node) + " MiB free");
    }
    // The last node to serve makes up for the errors of all before it.
    draft.margin = new Margin(Size.mib((long) BLUR_MIB * freeMib.size()).pages(), 0);
  }

  static void overflow(Draft draft) {
    PressureScripts scripts = new PressureScripts(draft);
    if (draft.dice.percent(25)) {
      scripts.chooseVictim();
    } else {
      scripts.overflow();
    }
  }

  static void reclaim(Draft draft) {
    new PressureScripts(draft).evictCache(draft.machine.memoryNodes());
  }

  static void demotion(Draft draft) {
    draft.given("demotion is " + (draft.dice.percent(75) ? "on" : "off"));
    new PressureScripts(draft)
        .evictCache(
            draft.machine.memoryNodes().minus(IdSet.of(draft.machine.memoryNodes().last())));
  }

  static void swap(Draft draft) {
    PressureScripts scripts = new PressureScripts(draft);
    int node = draft.dice.oneOf(draft.machine.memoryNodes());
    scripts.allocate(scripts.boundTask(node), scripts.share(IdSet.of(node), 120, 160));
  }

  private void overflow() {
    String task = newTask();
    IdSet reach = draft.machine.memoryNodes();
    if (dice.percent(30)) {
      reach = dice.someOf(reach);
      draft.when(
          "a cpuset \"jobs\" with "
              + draft.machine.cpus().named("CPU")
              + " and memory "
              + reach.named("node"));
      draft.when(task, "joins cpuset \"jobs\"");
    }
    Policy.Mode mode = dice.oneOf(draft.modes);
    IdSet nodes = mode == Policy.Mode.PREFERRED ? IdSet.of(dice.oneOf(reach)) : dice.someOf(reach);
    draft.when(
        task,
        "sets its memory policy to " + Policy.of(mode, mode.takesNodes() ? nodes : IdSet.EMPTY));
    reach = mode == Policy.Mode.BIND ? nodes : reach;
    allocate(
        task, reach.size() < 3 && dice.percent(30) ? share(reach, 115, 130) : share(reach, 45, 78));
  }

  /** Two tasks share a node that cannot hold both. One is twice the other, or marked to go. */
  private void chooseVictim() {
    IdSet node = IdSet.of(dice.oneOf(draft.machine.memoryNodes()));
    String first = boundTask(node.first());
    allocate(first, share(node, 70, 78));
    String second = boundTask(node.first());
    if (dice.percent(50)) {
      draft.when(
          dice.oneOf(List.of(first, second)),
          "has an oom_score_adj of " + dice.oneOf(List.of(-1000, -500, 500, 1000)));
    }
    allocate(second, share(node, 45, 60));
    draft.lookAtEverything();
  }

  /** A node holds a file when a task needs its memory, and may or may not go elsewhere. */
  private void evictCache(IdSet candidates) {
    IdSet node = IdSet.of(dice.oneOf(candidates));
    Region file = FileScripts.create(draft, (int) share(node, 60, 75).pages(), "");
    draft.when(boundTask(node.first()), "reads " + Draft.quoted(file.name()));
    String task = newTask();
    // On 6.12, kswapd may or may not wake for a node that a task merely prefers.
    boolean bound = dice.percent(60) || draft.stage.version() == KernelVersion.LINUX_6_12;
    draft.when(
        task, "sets its memory policy to " + (bound ? "bind to " : "prefer ") + node.named("node"));
    allocate(task, share(node, 50, 70));
    FileScripts.lookAtFiles(draft);
  }

  private String newTask() {
    TaskScripts.spawn(draft);
    return draft.cast.tasks().get(draft.cast.tasks().size() - 1);
  }

  private String boundTask(int node) {
    String task = newTask();
    draft.when(task, "sets its memory policy to bind to node " + node);
    return task;
  }

  private Size share(IdSet nodes, int leastPercent, int mostPercent) {
    return Size.mib(
        nodes.stream().mapToLong(node -> freeMib.getOrDefault(node, 0)).sum()
            * dice.between(leastPercent, mostPercent)
            / 100);
  }

  private void allocate(String task, Size size) {
    Region region = new Region(draft.cast.newName("region"), (int) size.pages(), Cast.Kind.PRIVATE);
    draft.cast.regionsOf(task).add(region);
    draft.whenPinned(task, "allocates " + size.exact() + " as " + Draft.quoted(region.name()));
    draft.look(task, region.name());
  }
}
