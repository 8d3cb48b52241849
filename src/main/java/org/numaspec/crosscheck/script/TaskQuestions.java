package org.numaspec.crosscheck.script;

import java.util.function.Function;
import org.numaspec.backend.Linux;

/** Questions about a task. */
public final class TaskQuestions {
  private TaskQuestions() {}

  public static Move policy(String task) {
    return about(
        task,
        linux ->
            "the memory policy of \""
                + task
                + "\" reads \""
                + linux.policies().taskPolicy(task)
                + '"');
  }

  public static Move cpus(String task) {
    return about(
        task,
        linux -> '"' + task + "\" may run on " + linux.tasks().allowedCpus(task).named("CPU"));
  }

  public static Move nodes(String task) {
    return about(
        task,
        linux ->
            '"' + task + "\" may use memory " + linux.tasks().allowedNodes(task).named("node"));
  }

  private static Move about(String task, Function<Linux, String> answer) {
    return recorder -> {
      if (recorder.isRunning(task)) {
        recorder.then(answer.apply(recorder.linux()));
      }
    };
  }
}
