package org.numaspec.launch;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.numaspec.backend.Linux;
import org.numaspec.text.Place;
import org.numaspec.text.Text;
import org.numaspec.value.BadInput;
import org.numaspec.value.Outcome;

/** The calls that a launcher would make before it runs its program. */
public final class Launch {
  private static final int MAX_LENGTH = 64 << 10;
  private static final Pattern UNIT_FILE =
      Pattern.compile(
          "(?m)\\A(?:\\s*+[#;].*+$)?\\s*+(?:\\[|[A-Z][A-Za-z]*[a-z][A-Za-z]* *=)|^\\s*+\\[Service]");
  private static final Set<String> LAUNCHERS =
      Set.of("numactl", "taskset", "docker", "podman", "systemd-run");

  private final List<Stage> stages;

  private Launch(List<Stage> stages) {
    this.stages = List.copyOf(stages);
  }

  /** Reads a command line, or lines of a systemd unit, whose first line is at {@code start}. */
  public static Launch parse(String text, Place start) {
    if (text.length() > MAX_LENGTH) {
      throw start.mistake("the launch settings are past the limit of 64 KiB");
    }
    String tidy = Text.tidy(text);
    return new Launch(
        UNIT_FILE.matcher(tidy).find()
            ? SystemdUnit.parse(tidy, start)
            : start.blame(() -> commandLine(tidy, true)));
  }

  /**
   * Launchers may run one another. What follows the last is the program, which is not looked at.
   */
  static List<Stage> commandLine(String line, boolean needsLauncher) {
    ShellWords words = new ShellWords(line);
    List<Stage> stages = new ArrayList<>();
    boolean launching = true;
    while (launching && words.hasNext()) {
      String tool = toolName(words.peek());
      if (tool.startsWith("--cpuset") && stages.isEmpty()) {
        stages.add(Docker.options(words));
        break;
      }
      words.next();
      switch (tool) {
        case "$", "sudo", "exec" -> {}
        case "numactl" -> stages.add(Numactl.parse(words));
        case "taskset" -> stages.add(Taskset.parse(words));
        case "systemd-run" -> stages.addAll(SystemdUnit.parseRun(words));
        case "docker", "podman" -> {
          stages.add(Docker.parse(words));
          launching = false;
        }
        default -> launching = false;
      }
      if (!launching) {
        refuseHiddenLauncher(words, tool);
      }
    }
    refuseHiddenLauncher(words, "docker");
    if (stages.isEmpty() && needsLauncher) {
      throw new BadInput(
          Text.quote(line.strip())
              + " is not a launch setting; begin with numactl, taskset, docker run, --cpuset-cpus, systemd-run or a systemd setting like NUMAPolicy=");
    }
    return stages;
  }

  private static void refuseHiddenLauncher(ShellWords words, String behind) {
    while (words.hasNext()) {
      String word = words.next();
      if (word.startsWith("--cpuset-")
          || Stream.of(word.split("[\\s;&|]"))
              .map(Launch::toolName)
              .anyMatch(LAUNCHERS::contains)) {
        throw new BadInput(
            Text.quote(word)
                + " stands behind "
                + Text.quote(behind)
                + " or its program, where it is not modelled");
      }
    }
  }

  private static String toolName(String word) {
    return word.substring(word.lastIndexOf('/') + 1);
  }

  /** Makes the calls on a task, and stops at the first that the launcher or the kernel refuses. */
  public Outcome applyTo(Linux linux, String task) {
    Launching launching = new Launching(linux, task);
    try {
      stages.forEach(stage -> stage.run(launching));
      return Outcome.OK;
    } catch (Launching.Stopped stopped) {
      return stopped.outcome();
    }
  }
}
