package org.numaspec.machine.read;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.numaspec.machine.Machine;
import org.numaspec.machine.Node;
import org.numaspec.text.Place;
import org.numaspec.text.Table;
import org.numaspec.value.IdSet;

/** A machine as other tools would print it. */
public final class Printed {
  private Printed() {}

  public static String numactl(Machine machine) {
    StringBuilder text =
        new StringBuilder(
            "available: %d nodes (%s)\n".formatted(machine.nodes().size(), machine.nodeIds()));
    for (Node node : machine.nodes()) {
      text.append("node %d cpus: %s\n".formatted(node.id(), spaced(node.cpus().stream())));
      text.append("node %d size: %d MB\n".formatted(node.id(), node.memory().bytes() >> 20));
      text.append("node %d free: %d MB\n".formatted(node.id(), node.memory().bytes() >> 21));
    }
    text.append("node distances:\nnode   ")
        .append(spaced(machine.nodeIds().stream()))
        .append(" \n");
    machine
        .nodeIds()
        .forEach(from -> text.append("%3d:  %s \n".formatted(from, row(machine, from))));
    return text.toString();
  }

  /** The nodes stand in falling order, so that a reader cannot take position for id. */
  public static String hwloc(Machine machine, int format) {
    List<Integer> order =
        machine.nodeIds().stream().boxed().sorted(Comparator.reverseOrder()).toList();
    int[] distances =
        order.stream()
            .flatMapToInt(from -> order.stream().mapToInt(to -> machine.distance(from, to)))
            .toArray();
    StringBuilder xml =
        new StringBuilder("<?xml version=\"1.0\"?>\n<!DOCTYPE topology SYSTEM \"hwloc.dtd\">\n");
    xml.append(format == 1 ? "<topology>\n" : "<topology version=\"" + format + ".0\">\n");
    xml.append("<object type=\"Machine\" cpuset=\"%s\">\n".formatted(mask(machine.cpus(), "0x")));
    if (format == 1) {
      xml.append("<distances nbobjs=\"%d\" latency_base=\"10.000000\">\n".formatted(order.size()));
      IntStream.of(distances)
          .forEach(each -> xml.append("<latency value=\"").append(each / 10.0).append("\"/>\n"));
      xml.append("</distances>\n");
    }
    for (int id : order) {
      xml.append(
          "<object type=\"NUMANode\" os_index=\"%d\" cpuset=\"%s\" local_memory=\"%d\"/>\n"
              .formatted(
                  id, mask(machine.node(id).cpus(), "0x"), machine.node(id).memory().bytes()));
    }
    xml.append("</object>\n");
    if (format > 1) {
      xml.append(
          "<distances2 type=\"NUMANode\" kind=\"5\" name=\"NUMALatency\" indexing=\"os\">\n");
      xml.append(
          "<indexes>%s </indexes>\n".formatted(spaced(order.stream().mapToInt(Integer::intValue))));
      xml.append(
          "<u64values>%s </u64values>\n</distances2>\n".formatted(spaced(IntStream.of(distances))));
    }
    return xml.append("</topology>\n").toString();
  }

  /** The files by their paths. */
  public static Map<String, String> sysfs(Machine machine) {
    Map<String, String> files = new TreeMap<>(Map.of("online", machine.nodeIds() + "\n"));
    for (Node node : machine.nodes()) {
      String folder = "node" + node.id();
      files.put(folder + "/cpumap", mask(node.cpus(), "") + "\n");
      files.put(folder + "/distance", row(machine, node.id()) + "\n");
      files.put(
          folder + "/meminfo",
          "\nNode %d MemTotal:  %d kB\nNode %1$d MemFree:  0 kB\n"
              .formatted(node.id(), node.memory().bytes() >> 10));
    }
    return files;
  }

  public static void save(Map<String, String> files, Path folder) throws IOException {
    for (Map.Entry<String, String> file : files.entrySet()) {
      Files.createDirectories(folder.resolve(file.getKey()).getParent());
      Files.writeString(folder.resolve(file.getKey()), file.getValue());
    }
  }

  public static String table(Machine machine) {
    return "Memory|NODE|distances|CPUs\n"
        + machine.nodes().stream()
            .map(
                node ->
                    node.memory().exact()
                        + "|"
                        + node.id()
                        + "|"
                        + row(machine, node.id())
                        + "|"
                        + node.cpus())
            .collect(Collectors.joining("\n"));
  }

  /** Lines of cells with bars between them, as a table in the file "m". */
  public static Table parseTable(String text) {
    return new Table(
        text.lines().map(line -> List.of(line.split("\\|", -1))).toList(),
        Place.startOf("m")::down);
  }

  public static String mask(IdSet cpus, String prefix) {
    StringJoiner words = new StringJoiner(",");
    for (int word = Math.max(0, cpus.last()) / 32; word >= 0; word--) {
      int low = word * 32;
      words.add(
          prefix
              + "%08x"
                  .formatted(
                      cpus.and(IdSet.range(low, low + 31)).stream()
                          .map(cpu -> 1 << (cpu - low))
                          .sum()));
    }
    return words.toString();
  }

  private static String row(Machine machine, int from) {
    return spaced(machine.nodeIds().stream().map(to -> machine.distance(from, to)));
  }

  private static String spaced(IntStream numbers) {
    return numbers.mapToObj(String::valueOf).collect(Collectors.joining(" "));
  }
}
