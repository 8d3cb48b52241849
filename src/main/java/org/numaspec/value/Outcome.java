package org.numaspec.value;

import java.util.List;
import java.util.Optional;

/**
 * How an action ended. It can succeed and still kill: the victim may be another task.
 *
 * @param why the model's reasons for a refusal or a death; a real kernel gives none
 */
public record Outcome(Optional<Errno> error, List<Death> deaths, List<String> why) {
  public static final Outcome OK = new Outcome(Optional.empty(), List.of(), List.of());

  /** What ended a task. */
  public enum Cause {
    OUT_OF_MEMORY,
    SIGBUS
  }

  /** A task that the kernel ended. Every thread of a killed process has its own entry. */
  public record Death(String task, Cause cause) {}

  public Outcome {
    deaths = List.copyOf(deaths);
    why = List.copyOf(why);
  }

  public static Outcome refused(Errno error, String... why) {
    return new Outcome(Optional.of(error), List.of(), List.of(why));
  }

  public boolean isOk() {
    return error.isEmpty() && deaths.isEmpty();
  }
}
