package org.numaspec.launch;

import java.util.stream.Collectors;
import org.numaspec.backend.Linux;
import org.numaspec.machine.Machine;
import org.numaspec.value.Errno;
import org.numaspec.value.IdSet;
import org.numaspec.value.Outcome;
import org.numaspec.value.Policy;

/** The process that is being launched, as its launchers see and change it. */
final class Launching {
  private final Linux linux;
  private final String task;
  private int cpusets;

  /** Ends a launch. */
  static final class Stopped extends RuntimeException {
    private final transient Outcome outcome;

    private Stopped(Outcome outcome) {
      super(null, null, false, false);
      this.outcome = outcome;
    }

    Outcome outcome() {
      return outcome;
    }
  }

  Launching(Linux linux, String task) {
    this.linux = linux;
    this.task = task;
  }

  /** A launcher's own refusal counts as EINVAL. */
  static Stopped refusal(String why) {
    return new Stopped(Outcome.refused(Errno.EINVAL, why));
  }

  Machine machine() {
    return linux.topology().machine();
  }

  IdSet allowedCpus() {
    return linux.tasks().allowedCpus(task);
  }

  IdSet allowedNodes() {
    return linux.tasks().allowedNodes(task);
  }

  void setAffinity(IdSet cpus) {
    IdSet present = cpus.and(machine().cpus());
    if (present.isEmpty()) {
      throw refusal("The launch settings leave no CPU of this machine to run on.");
    }
    require(linux.tasks().setAffinity(task, present));
  }

  void setPolicy(Policy policy) {
    require(linux.policies().setTaskPolicy(task, policy));
  }

  /** Moves the process to a new top-level cpuset. An empty list leaves that side unbounded. */
  void confine(IdSet cpus, IdSet nodes) {
    Machine machine = machine();
    String name =
        "launch-"
            + ++cpusets
            + "-of-"
            + task.codePoints()
                .mapToObj(
                    c ->
                        c < 128 && Character.isLetterOrDigit(c)
                            ? Character.toString(c)
                            : "_" + c + "_")
                .collect(Collectors.joining());
    require(
        linux
            .cpusets()
            .create(
                name,
                cpus.isEmpty() ? machine.cpus() : cpus,
                nodes.isEmpty() ? machine.memoryNodes() : nodes));
    require(linux.cpusets().join(task, name));
  }

  private static void require(Outcome outcome) {
    if (!outcome.isOk()) {
      throw new Stopped(outcome);
    }
  }
}
