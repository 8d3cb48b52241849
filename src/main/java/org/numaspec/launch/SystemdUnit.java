package org.numaspec.launch;

import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.numaspec.machine.Machine;
import org.numaspec.text.Place;
import org.numaspec.text.Text;
import org.numaspec.value.BadInput;
import org.numaspec.value.IdSet;
import org.numaspec.value.Limits;
import org.numaspec.value.Policy;

/** The placement settings of a systemd service, as systemd 252 applies them. */
final class SystemdUnit {
  private static final List<String> KEYS =
      List.of(
          "NUMAPolicy=",
          "NUMAMask=",
          "CPUAffinity=",
          "AllowedCPUs=",
          "AllowedMemoryNodes=",
          "ExecStart=");
  private static final Pattern NEXT_SETTING = Pattern.compile("[ ;,](?=[A-Za-z]++=)");
  private static final Map<String, Policy.Mode> MODES =
      Map.of(
          "default",
          Policy.Mode.DEFAULT,
          "preferred",
          Policy.Mode.PREFERRED,
          "bind",
          Policy.Mode.BIND,
          "interleave",
          Policy.Mode.INTERLEAVE,
          "local",
          Policy.Mode.LOCAL);
  private static final IdSet EVERY_NODE = IdSet.range(0, Limits.MAX_NODES - 1);

  private Policy.@Nullable Mode mode;
  private IdSet mask = IdSet.EMPTY;
  private IdSet affinity = IdSet.EMPTY;
  private boolean affinityFromMask;
  private IdSet allowedCpus = IdSet.EMPTY;
  private IdSet allowedNodes = IdSet.EMPTY;
  private List<Stage> command = List.of();

  private SystemdUnit() {}

  /** Lines of a unit file. To fit in a step, several settings may also share a line. */
  static List<Stage> parse(String text, Place start) {
    SystemdUnit unit = new SystemdUnit();
    Iterator<String> lines = text.lines().iterator();
    for (int index = 0; lines.hasNext(); index++) {
      Place place = start.down(index);
      StringBuilder line = new StringBuilder(lines.next().strip());
      while (line.toString().endsWith("\\") && lines.hasNext()) {
        line.replace(line.length() - 1, line.length(), " " + lines.next().strip());
        index++;
      }
      place.blame(() -> unit.read(line.toString()));
    }
    return start.blame(unit::stages);
  }

  /** What follows the word {@code systemd-run}. */
  static List<Stage> parseRun(ShellWords words) {
    SystemdUnit unit = new SystemdUnit();
    Option.parse("systemd-run", List.of(new Option("property", 'p', true)), true, words)
        .forEach(given -> unit.set(given.value()));
    return unit.stages();
  }

  private SystemdUnit read(String line) {
    if (line.startsWith("ExecStart=")) {
      set(line);
    } else if (!line.matches("(?s)|[#;].*|\\[Service]")) {
      NEXT_SETTING
          .splitAsStream(line)
          .forEach(setting -> set(setting.replaceFirst("(?<![ ;,])[ ;,]++$", "")));
    }
    return this;
  }

  private void set(String setting) {
    String[] parts = setting.split("=", 2);
    String value = parts.length == 2 ? parts[1].strip() : "";
    switch (parts.length == 2 ? parts[0].strip() : "") {
      case "NUMAPolicy" -> mode = value.isEmpty() ? null : mode(value);
      case "NUMAMask" ->
          mask = value.equals("all") ? EVERY_NODE : merged(mask, value, IdSet::parseNodes);
      case "CPUAffinity" -> {
        affinityFromMask = value.equals("numa");
        affinity = affinityFromMask ? IdSet.EMPTY : merged(affinity, value, IdSet::parseCpus);
      }
      case "AllowedCPUs" -> allowedCpus = merged(allowedCpus, value, IdSet::parseCpus);
      case "AllowedMemoryNodes" -> allowedNodes = merged(allowedNodes, value, IdSet::parseNodes);
      case "ExecStart" -> command = Launch.commandLine(value.replaceFirst("^[-+!:]++", ""), false);
      default ->
          throw Option.unknown("systemd", parts[0].strip() + (parts.length == 2 ? "=" : ""), KEYS);
    }
  }

  private static Policy.Mode mode(String value) {
    Policy.Mode named = MODES.get(value);
    if (named == null) {
      throw new BadInput(
          "NUMAPolicy= is default, preferred, bind, interleave or local, not " + Text.quote(value));
    }
    return named;
  }

  /** A repeated setting adds to the list, and an empty one clears it. */
  private static IdSet merged(IdSet before, String value, Function<String, IdSet> parser) {
    if (!value.matches("[0-9 ,\"'-]*")) {
      throw new BadInput(Text.quote(value) + " is not a list for systemd; write one like 0-3 8");
    }
    return value.isEmpty() ? IdSet.EMPTY : before.or(parser.apply(value.replaceAll("[\"']", "")));
  }

  private List<Stage> stages() {
    if (affinityFromMask && mask.isEmpty()) {
      throw new BadInput("CPUAffinity=numa needs NUMAMask=");
    }
    return Stream.concat(Stream.<Stage>of(this::run), command.stream()).toList();
  }

  private void run(Launching process) {
    if (!allowedCpus.isEmpty() || !allowedNodes.isEmpty()) {
      process.confine(allowedCpus, allowedNodes);
    }
    if (affinityFromMask || !affinity.isEmpty()) {
      process.setAffinity(affinityFromMask ? process.machine().cpusOf(mask) : affinity);
    }
    if (mode != null || !mask.isEmpty()) {
      // A mask alone means preferred.
      process.setPolicy(policy(mode == null ? Policy.Mode.PREFERRED : mode, process.machine()));
    }
  }

  private Policy policy(Policy.Mode chosen, Machine machine) {
    IdSet nodes = mask.equals(EVERY_NODE) ? machine.nodeIds() : mask;
    if (chosen == Policy.Mode.PREFERRED && nodes.size() > 1) {
      throw Launching.refusal(
          "systemd's preferred policy takes one node, not " + nodes.named("node") + ".");
    }
    if (chosen == Policy.Mode.PREFERRED && nodes.isEmpty()) {
      return Policy.LOCAL;
    }
    return Policy.of(chosen, chosen.takesNodes() ? nodes : IdSet.EMPTY);
  }
}
