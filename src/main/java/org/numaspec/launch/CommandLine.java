package org.numaspec.launch;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.numaspec.text.Text;
import org.numaspec.value.BadInput;

/**
 * Launchers that run one another. What follows the last is the program, whose arguments are its
 * own.
 */
final class CommandLine {
  private static final Set<String> LAUNCHERS =
      Set.of("numactl", "taskset", "docker", "podman", "systemd-run");

  /** These place their program too, so to take one for the program would give a wrong answer. */
  private static final Set<String> NOT_MODELLED =
      Set.of("hwloc-bind", "likwid-pin", "cgexec", "cset");

  private static final Set<String> WITHOUT_EFFECT = Set.of("$", "sudo", "exec", "nohup", "time");
  private static final Pattern PART_OF_A_SETTING = Pattern.compile("(?s)[0-9 ,!+-]*+|[^/]*=.*");
  private static final Pattern EXPANSION = Pattern.compile("[$`][^/]*+");

  private final ShellWords words;
  private final List<Stage> stages = new ArrayList<>();
  private boolean placed;

  private CommandLine(String line, boolean placed) {
    this.words = new ShellWords(line);
    this.placed = placed;
  }

  static List<Stage> parse(String line) {
    return new CommandLine(line, false).read();
  }

  /** The command of a unit, which runs under that unit's settings. */
  static List<Stage> parseInUnit(String line) {
    return new CommandLine(line, true).read();
  }

  private List<Stage> read() {
    if (words.peek().startsWith("--cpuset")) {
      stages.add(Docker.options(words));
      return endWithProgram();
    }
    while (LAUNCHERS.contains(tool()) || WITHOUT_EFFECT.contains(tool())) {
      String tool = toolName(words.next());
      if (placed && (tool.equals("docker") || tool.equals("systemd-run"))) {
        throw new BadInput(
            tool
                + " has a daemon start the program, so settings outside it do not reach that; begin with "
                + tool);
      }
      switch (tool) {
        case "numactl" -> stages.add(Numactl.parse(words));
        case "taskset" -> stages.add(Taskset.parse(words));
        case "systemd-run" -> stages.addAll(SystemdUnit.parseRun(words));
        case "docker", "podman" -> {
          stages.add(Docker.parse(words));
          return endWithProgram();
        }
        default -> {}
      }
      placed |= !stages.isEmpty();
    }
    return endWithProgram();
  }

  private String tool() {
    return toolName(words.peek());
  }

  private List<Stage> endWithProgram() {
    if (words.hasNext()) {
      String program = words.next();
      if (!stages.isEmpty()) {
        refuseWhatIsNoProgram(program);
      }
      if (NOT_MODELLED.contains(toolName(program))) {
        throw new BadInput(toolName(program) + " is not modelled; say the same with numactl");
      }
      refuseLauncherBehind(program);
    }
    return stages;
  }

  /** Options end at the program, so a stray word would hide those after it. */
  private static void refuseWhatIsNoProgram(String word) {
    if (EXPANSION.matcher(word).matches()) {
      throw new BadInput(
          Text.quote(word) + " is not expanded, and may hold options; write out its value");
    }
    if (PART_OF_A_SETTING.matcher(word).matches()) {
      throw new BadInput(
          Text.quote(word)
              + " stands where the program should; an option begins with a dash, and a list has no spaces");
    }
  }

  private void refuseLauncherBehind(String program) {
    while (words.hasNext()) {
      String word = words.next();
      if (word.startsWith("--cpuset-")
          || Stream.of(word.split("[\\s;&|]"))
              .map(CommandLine::toolName)
              .anyMatch(LAUNCHERS::contains)) {
        throw new BadInput(
            Text.quote(word)
                + " stands behind "
                + Text.quote(program)
                + ", where it is not modelled; put the launchers first, and leave out the rest");
      }
    }
  }

  private static String toolName(String word) {
    return word.substring(word.lastIndexOf('/') + 1);
  }
}
