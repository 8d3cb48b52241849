package org.numaspec.launch;

import java.util.List;
import java.util.regex.Pattern;
import org.numaspec.backend.Linux;
import org.numaspec.text.Place;
import org.numaspec.text.Text;
import org.numaspec.value.Outcome;

/** The calls that a launcher would make before it runs its program. */
public final class Launch {
  private static final int MAX_LENGTH = 64 << 10;
  private static final Pattern UNIT_FILE =
      Pattern.compile(
          "(?m)\\A(?:\\s*+[#;].*+)*+\\s*+(?:\\[\\w++]|[A-Z][A-Za-z]*[a-z][A-Za-z]* *=)|^ *+\\[Service]");
  private static final Pattern FENCE_OR_PROMPT =
      Pattern.compile(
          "(?m)^ *+```[a-z]*+ *+$|^ *+\\[?[\\w.-]++@[\\w.-]++(?::[^\\s$#]*+| [^\\s\\]]++])[$#] ");

  private final List<Stage> stages;

  private Launch(List<Stage> stages) {
    this.stages = List.copyOf(stages);
  }

  /** Reads a command line, or lines of a systemd unit, whose first line is at {@code start}. */
  public static Launch parse(String text, Place start) {
    if (text.length() > MAX_LENGTH) {
      throw start.mistake("the launch settings are past the limit of 64 KiB");
    }
    String settings = FENCE_OR_PROMPT.matcher(Text.tidy(text)).replaceAll("");
    if (UNIT_FILE.matcher(settings).find()) {
      return new Launch(SystemdUnit.parse(settings, start));
    }
    List<Stage> stages = start.blame(() -> CommandLine.parse(settings));
    if (stages.isEmpty()) {
      throw start.mistake(
          Text.quote(settings.strip())
              + " is not a launch setting; begin with numactl, taskset, docker run, --cpuset-cpus, systemd-run or a systemd setting like NUMAPolicy=");
    }
    return new Launch(stages);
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
