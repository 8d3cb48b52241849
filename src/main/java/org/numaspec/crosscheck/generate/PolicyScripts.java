package org.numaspec.crosscheck.generate;

import java.util.List;
import org.numaspec.crosscheck.script.PageQuestions;
import org.numaspec.crosscheck.script.Pages;
import org.numaspec.crosscheck.script.TaskQuestions;
import org.numaspec.value.KernelVersion;
import org.numaspec.value.Policy;

/** Memory policies of tasks and ranges. */
final class PolicyScripts {
  private PolicyScripts() {}

  static void taskPolicy(Draft draft) {
    TaskScripts.spawn(draft);
    draft.improvise(
        14,
        List.of(
            PolicyScripts::setTaskPolicy,
            PolicyScripts::setTaskPolicy,
            PolicyScripts::setTaskPolicy,
            PolicyScripts::rawCall,
            TaskScripts::move,
            TaskScripts::move,
            MemoryScripts::allocate,
            MemoryScripts::map,
            MemoryScripts::touch,
            MemoryScripts::touch,
            MemoryScripts::discard));
  }

  static void rangePolicy(Draft draft) {
    TaskScripts.spawn(draft);
    MemoryScripts.map(draft);
    draft.improvise(
        14,
        List.of(
            PolicyScripts::setRangePolicy,
            PolicyScripts::setRangePolicy,
            PolicyScripts::setRangePolicy,
            PolicyScripts::setRangePolicy,
            PolicyScripts::setTaskPolicy,
            PolicyScripts::rawCall,
            TaskScripts::move,
            MemoryScripts::touch,
            MemoryScripts::touch,
            MemoryScripts::touch,
            MemoryScripts::discard,
            MemoryScripts::grow,
            MemoryScripts::lock));
    draft.lookAtEverything();
  }

  static void homeNode(Draft draft) {
    draft.modes =
        List.of(
            Policy.Mode.BIND,
            Policy.Mode.BIND,
            Policy.Mode.PREFERRED_MANY,
            Policy.Mode.PREFERRED_MANY,
            draft.dice.oneOf(draft.modes));
    draft.kinds = List.of(Cast.Kind.PRIVATE, Cast.Kind.PRIVATE, Cast.Kind.SHARED);
    TaskScripts.spawn(draft);
    MemoryScripts.map(draft);
    setRangePolicy(draft);
    draft.improvise(
        12,
        List.of(
            PolicyScripts::setHomeNode,
            PolicyScripts::setHomeNode,
            PolicyScripts::setHomeNode,
            PolicyScripts::setRangePolicy,
            PolicyScripts::setRangePolicy,
            TaskScripts::move,
            MemoryScripts::touch,
            MemoryScripts::touch,
            MemoryScripts::touch,
            MemoryScripts::discard,
            CpusetScripts::join));
  }

  static void weights(Draft draft) {
    draft.modes =
        List.of(
            Policy.Mode.WEIGHTED_INTERLEAVE,
            Policy.Mode.WEIGHTED_INTERLEAVE,
            draft.dice.oneOf(draft.modes));
    draft.transparentHugePages = draft.stage.isRoomy() && draft.dice.percent(15);
    if (draft.transparentHugePages) {
      draft.given("transparent huge pages are on");
    }
    TaskScripts.spawn(draft);
    draft.improvise(3, List.of(PolicyScripts::setWeight));
    draft.improvise(
        12,
        List.of(
            PolicyScripts::setWeight,
            PolicyScripts::setTaskPolicy,
            PolicyScripts::setTaskPolicy,
            PolicyScripts::setRangePolicy,
            MemoryScripts::allocate,
            MemoryScripts::touch,
            MemoryScripts::touch,
            MemoryScripts::discard,
            CpusetScripts::join));
  }

  static void setWeight(Draft draft) {
    int weight = draft.dice.between(1, draft.dice.percent(80) ? 5 : 40);
    draft.when(
        "node "
            + draft.dice.oneOf(draft.machine.memoryNodes())
            + " has interleave weight "
            + weight);
  }

  static void setTaskPolicy(Draft draft) {
    String task = draft.anyTask();
    draft.when(task, "sets its memory policy to " + draft.anyPolicy());
    draft.add(TaskQuestions.policy(task));
  }

  static void setRangePolicy(Draft draft) {
    draft.withPages(
        (task, pages) -> {
          Policy policy = draft.anyPolicy();
          String moving =
              landsByInode(draft, pages, policy)
                  ? ""
                  : draft.dice.oneOf(
                      List.of(
                          "",
                          "",
                          "",
                          ", moving its pages",
                          ", moving its pages",
                          ", moving even its shared pages"));
          String strictly = draft.dice.percent(20) ? ", strictly" : "";
          draft.whenPinned(
              task, "sets the policy of " + pages + " to " + policy + moving + strictly);
          draft.add(PageQuestions.policy(pages));
          if (!moving.isEmpty()) {
            draft.look(pages);
          }
        });
  }

  /** Linux 6.1 counts the inode number when it interleaves new shared pages, but not moved ones. */
  private static boolean landsByInode(Draft draft, Pages pages, Policy policy) {
    return draft.stage.version() == KernelVersion.LINUX_6_1
        && draft.regionOf(pages).kind() != Cast.Kind.PRIVATE
        && (policy.mode().interleaves() || policy.equals(Policy.DEFAULT));
  }

  static void setHomeNode(Draft draft) {
    draft.withPages(
        (task, pages) ->
            draft.when(task, "sets the home node of " + pages + " to node " + draft.anyNode()));
  }

  /** Calls that are malformed as often as not. */
  static void rawCall(Draft draft) {
    draft.withPages(
        (task, pages) -> {
          int mode =
              draft.dice.between(0, 7)
                  | draft.dice.oneOf(List.of(0, 0, 0, 1 << 14, 1 << 15, 3 << 14));
          String nodes = draft.dice.percent(30) ? "nodes none" : draft.someNodes().named("node");
          String call = draft.dice.oneOf(List.of("set_mempolicy", "mbind on " + pages));
          int flags = draft.dice.oneOf(List.of(0, 0, 1, 2, 8, 16));
          draft.whenPinned(
              task, "calls " + call + " with mode " + mode + ", " + nodes + " and flags " + flags);
          draft.add(PageQuestions.policy(pages));
        });
  }
}
