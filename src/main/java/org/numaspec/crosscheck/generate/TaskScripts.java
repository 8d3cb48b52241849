package org.numaspec.crosscheck.generate;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.numaspec.crosscheck.script.TaskQuestions;

/** Processes and threads. */
final class TaskScripts {
  private static final int MOST_TASKS = 4;

  private TaskScripts() {}

  static void forkAndThreads(Draft draft) {
    spawn(draft);
    MemoryScripts.allocate(draft);
    draft.improvise(
        16,
        List.of(
            TaskScripts::fork,
            TaskScripts::fork,
            TaskScripts::startThread,
            TaskScripts::move,
            TaskScripts::move,
            TaskScripts::end,
            MemoryScripts::touch,
            MemoryScripts::touch,
            MemoryScripts::touch,
            MemoryScripts::allocate,
            MemoryScripts::discard,
            MemoryScripts::read,
            PolicyScripts::setTaskPolicy,
            PolicyScripts::setRangePolicy,
            MigrationScripts::movePages,
            MigrationScripts::migrate));
    draft.lookAtEverything();
  }

  static void spawn(Draft draft) {
    if (draft.cast.tasks().size() < MOST_TASKS) {
      String task = draft.cast.newName("task");
      draft.cast.addTask(task, new ArrayList<>());
      draft.when(
          "a task " + Draft.quoted(task) + " on CPU " + draft.dice.oneOf(draft.machine.cpus()));
    }
  }

  static void move(Draft draft) {
    draft.when(draft.anyTask(), "moves to CPU " + draft.dice.oneOf(draft.machine.cpus()));
  }

  static void setAffinity(Draft draft) {
    String task = draft.anyTask();
    draft.when(
        task, "sets its affinity to " + draft.dice.someOf(draft.machine.cpus()).named("CPU"));
    draft.add(TaskQuestions.cpus(task));
  }

  static void fork(Draft draft) {
    make(draft, "forks", "child", ArrayList::new);
  }

  static void startThread(Draft draft) {
    make(draft, "starts a thread", "thread", regions -> regions);
  }

  private static void make(
      Draft draft, String verb, String stem, UnaryOperator<List<Cast.Region>> inherit) {
    if (draft.cast.tasks().size() < MOST_TASKS) {
      String maker = draft.anyTask();
      String made = draft.cast.newName(stem);
      draft.cast.addTask(made, inherit.apply(draft.cast.regionsOf(maker)));
      draft.when(maker, verb + " " + Draft.quoted(made));
    }
  }

  /** By exit or by exec. The first task stays, so that there is always one to choose. */
  static void end(Draft draft) {
    String task = draft.anyTask();
    if (task.equals(draft.cast.tasks().get(0))) {
      return;
    }
    if (task.startsWith("thread") || draft.dice.percent(70)) {
      draft.cast.removeTask(task);
      draft.when(task, "exits");
    } else {
      draft.cast.regionsOf(task).clear();
      draft.when(task, "executes a new program");
      draft.add(TaskQuestions.policy(task));
    }
  }
}
