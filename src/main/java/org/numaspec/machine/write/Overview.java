package org.numaspec.machine.write;

import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.numaspec.machine.Hardware;
import org.numaspec.machine.Machine;
import org.numaspec.text.Columns;

/** A machine in a few tables of plain text. */
public final class Overview {
  private Overview() {}

  public static String of(Hardware hardware, IntFunction<List<Integer>> fallbackOrder) {
    Machine machine = hardware.machine();
    StringJoiner parts = new StringJoiner("\n");
    if (!hardware.description().isEmpty()) {
      parts.add(hardware.description() + "\n");
    }
    parts.add(
        table(
            List.of("node", "CPUs", "memory", "fallback order"),
            machine.nodes(),
            node ->
                List.of(
                    "" + node.id(),
                    node.cpus().isEmpty() ? "none" : node.cpus().toString(),
                    node.memory().isZero() ? "none" : node.memory().toString(),
                    fallbackOrder.apply(node.id()).stream()
                        .map(String::valueOf)
                        .collect(Collectors.joining(", ")))));
    parts.add(
        table(
            row("distance", machine, to -> to),
            machine.nodes(),
            node -> row("" + node.id(), machine, to -> machine.distance(node.id(), to))));
    if (!hardware.buses().isEmpty()) {
      parts.add(
          table(
              List.of("IO bus", "node", "devices"),
              hardware.buses(),
              bus ->
                  List.of(bus.name(), bus.nodes().toString(), String.join(", ", bus.devices()))));
    }
    hardware.notes().forEach(note -> parts.add("Note: " + note + "\n"));
    return parts.toString();
  }

  private static List<String> row(String title, Machine machine, IntUnaryOperator cell) {
    return Stream.concat(
            Stream.of(title), machine.nodeIds().stream().map(cell).mapToObj(String::valueOf))
        .toList();
  }

  private static <T> String table(
      List<String> header, List<T> items, Function<T, List<String>> row) {
    return Columns.plain(Stream.concat(Stream.of(header), items.stream().map(row)).toList()) + "\n";
  }
}
