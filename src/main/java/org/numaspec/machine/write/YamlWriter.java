package org.numaspec.machine.write;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.numaspec.machine.Hardware;
import org.numaspec.machine.Interconnect;
import org.numaspec.machine.IoBus;
import org.numaspec.machine.Joint;
import org.numaspec.machine.Machine;
import org.numaspec.machine.Measurement;
import org.numaspec.machine.Node;
import org.numaspec.text.YamlMap;
import org.numaspec.value.IdSet;
import org.numaspec.value.Size;

/** Prints a machine as YAML that reads back to the same machine. */
public final class YamlWriter {
  private static final Pattern PLAIN =
      Pattern.compile("(?!(?i:null|true|false|yes|no|on|off)$)[A-Za-z]([\\w ./+-]*[\\w.])?");

  private final Hardware hardware;
  private final StringBuilder out = new StringBuilder();

  private YamlWriter(Hardware hardware) {
    this.hardware = hardware;
  }

  public static String write(Hardware hardware) {
    return new YamlWriter(hardware).document();
  }

  private String document() {
    out.append("version: ").append(YamlMap.FORMAT_VERSION).append('\n');
    if (!hardware.description().isEmpty()) {
      out.append("description: ").append(scalar(hardware.description())).append('\n');
    }
    section(
        "notes", hardware.notes(), note -> out.append("  - ").append(scalar(note)).append('\n'));
    if (hardware.machine().looksEmulated()) {
      out.append("emulated: true\n");
    }
    hardware
        .interconnect()
        .ifPresentOrElse(
            this::cells, () -> section("nodes", hardware.machine().nodes(), this::node));
    section("buses", hardware.buses(), this::bus);
    section("measured", hardware.measured(), this::measurement);
    return out.toString();
  }

  private void node(Node node) {
    Machine machine = hardware.machine();
    item("node", node.id());
    contents(node);
    field(
        "distances",
        machine.nodeIds().stream()
            .mapToObj(to -> String.valueOf(machine.distance(node.id(), to)))
            .collect(Collectors.joining(" ")));
  }

  private void contents(Node node) {
    field("cpus", ids(node.cpus()));
    field("memory", size(node.memory()));
    Optional.ofNullable(hardware.free().get(node.id()))
        .ifPresent(free -> field("free", size(free)));
  }

  private void cells(Interconnect interconnect) {
    section(
        "cells",
        interconnect.cells().entrySet(),
        cell -> {
          item("cell", scalar(cell.getKey()));
          field("node", cell.getValue());
          contents(hardware.machine().node(cell.getValue()));
        });
    for (Joint.Kind kind : Joint.Kind.values()) {
      section(
          kind.name().toLowerCase(Locale.ROOT) + "s",
          interconnect.joints().stream().filter(joint -> joint.kind() == kind).toList(),
          this::joint);
    }
  }

  private void joint(Joint joint) {
    if (joint.kind() == Joint.Kind.LINK) {
      item("joins", list(joint.joins()));
    } else {
      item("crossbar", scalar(joint.name()));
      field("joins", list(joint.joins()));
    }
    field("distance", joint.distance());
    joint.bandwidth().ifPresent(bandwidth -> field("bandwidth", bandwidth));
  }

  private void bus(IoBus bus) {
    item("bus", scalar(bus.name()));
    field("node", ids(bus.nodes()));
    if (!bus.devices().isEmpty()) {
      field("devices", list(bus.devices()));
    }
    bus.bandwidth().ifPresent(bandwidth -> field("bandwidth", bandwidth));
  }

  private void measurement(Measurement figures) {
    item("from", ids(figures.from()));
    field("to", ids(figures.to()));
    figures.latency().ifPresent(latency -> field("latency", latency));
    figures.bandwidth().ifPresent(bandwidth -> field("bandwidth", bandwidth));
  }

  private <T> void section(String key, Collection<T> items, Consumer<T> writer) {
    if (!items.isEmpty()) {
      out.append(key).append(":\n");
      items.forEach(writer);
    }
  }

  private void item(String key, Object value) {
    out.append("  - ").append(key).append(": ").append(value).append('\n');
  }

  private void field(String key, Object value) {
    out.append("    ").append(key).append(": ").append(value).append('\n');
  }

  private static String ids(IdSet ids) {
    return ids.isEmpty() ? "none" : ids.toString();
  }

  private static String size(Size size) {
    return size.isZero() ? "0" : size.exact();
  }

  private static String list(List<String> names) {
    return names.stream().map(YamlWriter::scalar).collect(Collectors.joining(", ", "[", "]"));
  }

  /**
   * Escapes all but ASCII, which no terminal's encoding and no tidying of quotes can then change.
   */
  private static String scalar(String text) {
    if (PLAIN.matcher(text).matches()) {
      return text;
    }
    StringBuilder quoted = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      boolean safe = c >= ' ' && c <= '~' && c != '"' && c != '\\';
      quoted.append(safe ? String.valueOf(c) : String.format("\\u%04x", (int) c));
    }
    return quoted.append('"').toString();
  }
}
