package org.numaspec.crosscheck.generate;

import java.util.List;
import org.numaspec.crosscheck.script.PageQuestions;
import org.numaspec.crosscheck.script.Pages;

/** Moving pages: by request, with or without the right to, and by NUMA balancing. */
final class MigrationScripts {
  private MigrationScripts() {}

  static void migration(Draft draft) {
    TaskScripts.spawn(draft);
    PolicyScripts.setTaskPolicy(draft);
    MemoryScripts.allocate(draft);
    draft.improvise(
        12,
        List.of(
            MigrationScripts::movePages,
            MigrationScripts::movePages,
            MigrationScripts::migrate,
            MigrationScripts::migrate,
            MigrationScripts::migrate,
            MigrationScripts::askWhere,
            PolicyScripts::setTaskPolicy,
            PolicyScripts::setRangePolicy,
            TaskScripts::move,
            MemoryScripts::allocate,
            MemoryScripts::discard,
            MemoryScripts::read,
            CpusetScripts::join));
  }

  static void users(Draft draft) {
    draft.kinds = List.of(Cast.Kind.PRIVATE, Cast.Kind.PRIVATE, Cast.Kind.SHARED);
    TaskScripts.spawn(draft);
    MemoryScripts.allocate(draft);
    TaskScripts.fork(draft);
    TaskScripts.fork(draft);
    for (String task : draft.cast.tasks()) {
      if (draft.dice.percent(75)) {
        draft.when(
            task,
            "runs as user "
                + draft.dice.oneOf(List.of(1000, 1000, 1001))
                + (draft.dice.percent(35) ? " with CAP_SYS_NICE" : ""));
      }
    }
    draft.improvise(
        12,
        List.of(
            MigrationScripts::movePages,
            MigrationScripts::moveAnothersPages,
            MigrationScripts::migrateAnother,
            MigrationScripts::migrateAnother,
            PolicyScripts::setRangePolicy,
            MemoryScripts::touch,
            MemoryScripts::touch,
            CpusetScripts::join));
    draft.lookAtEverything();
  }

  /** One pinned task uses the pages, since several would pull them to and fro. */
  static void balancing(Draft draft) {
    draft.given("automatic NUMA balancing is on");
    TaskScripts.spawn(draft);
    MemoryScripts.allocate(draft);
    draft.improvise(
        4,
        List.of(
            MemoryScripts::allocate,
            PolicyScripts::setTaskPolicy,
            PolicyScripts::setRangePolicy,
            TaskScripts::move,
            CpusetScripts::join));
    TaskScripts.move(draft);
    draft.withPages(
        (task, pages) -> {
          draft.whenPinned(task, "touches " + pages);
          draft.add(
              recorder -> {
                if (recorder.has(pages)) {
                  recorder.state(Draft.quoted(task) + " keeps using " + pages);
                  recorder.when("NUMA balancing settles");
                }
              });
          draft.lookAtAllOf(task);
        });
  }

  static void movePages(Draft draft) {
    draft.withPages((task, pages) -> move(draft, task, pages, pages.toString()));
  }

  private static void moveAnothersPages(Draft draft) {
    draft.withPages((task, pages) -> move(draft, draft.anyTask(), pages, pages.view()));
  }

  private static void move(Draft draft, String caller, Pages pages, String range) {
    String action =
        Draft.quoted(caller)
            + " moves "
            + range
            + " to node "
            + draft.anyNode()
            + (draft.dice.percent(25) ? ", even its shared pages" : "");
    draft.add(PageQuestions.withStatus(action));
    draft.look(pages);
  }

  static void askWhere(Draft draft) {
    draft.withPages((task, pages) -> draft.add(PageQuestions.status(pages)));
  }

  static void migrate(Draft draft) {
    String owner = draft.anyTask();
    draft.when("the pages of " + Draft.quoted(owner) + " are migrated " + route(draft));
    draft.lookAtAllOf(owner);
  }

  private static void migrateAnother(Draft draft) {
    String owner = draft.anyTask();
    draft.when(
        draft.anyTask(), "migrates the pages of " + Draft.quoted(owner) + " " + route(draft));
    draft.lookAtAllOf(owner);
  }

  private static String route(Draft draft) {
    return "from " + draft.someNodes().named("node") + " to " + draft.someNodes().named("node");
  }
}
