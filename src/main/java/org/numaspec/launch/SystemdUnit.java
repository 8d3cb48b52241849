package org.numaspec.launch;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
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
  private @Nullable List<Stage> command;

  private SystemdUnit() {}

  /** Lines of a unit file. To fit in a step, several settings may also share a line. */
  static List<Stage> parse(String text, Place start) {
    SystemdUnit unit = new SystemdUnit();
    List<String> lines = text.lines().map(String::strip).toList();
    StringBuilder joined = new StringBuilder();
    Place place = start;
    for (int index = 0; index < lines.size(); index++) {
      String line = lines.get(index);
      place = joined.isEmpty() ? start.down(index) : place;
      if (line.startsWith("#") || line.startsWith(";")) {
        // A comment neither ends a continued line nor continues itself.
        continue;
      }
      if (line.endsWith("\\")) {
        joined.append(line, 0, line.length() - 1).append(' ');
      } else {
        place.blame(() -> unit.read(joined.append(line).toString().strip()));
        joined.setLength(0);
      }
    }
    place.blame(() -> unit.read(joined.toString().strip()));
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
    if (line.matches("(?s)ExecStart *=.*")) {
      set(line);
    } else if (!line.isEmpty() && !line.equals("[Service]")) {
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
      case "ExecStart" -> setCommand(value);
      default ->
          throw Option.unknown("systemd", parts[0].strip() + (parts.length == 2 ? "=" : ""), KEYS);
    }
  }

  /** Of the marks that may come before the program, "@" makes the next word its argv[0]. */
  private void setCommand(String value) {
    if (command != null && !value.isEmpty()) {
      throw new BadInput("a second ExecStart= is a second process; keep one");
    }
    String line =
        value.matches("(?s)[-+!:]*+@.*") ? value.replaceFirst("^(\\S++) ++\\S++", "$1") : value;
    command = value.isEmpty() ? null : CommandLine.parseInUnit(line.replaceFirst("^[-+!:@]++", ""));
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
    List<Stage> stages = new ArrayList<>();
    stages.add(this::run);
    if (command != null) {
      stages.addAll(command);
    }
    return stages;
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
