package org.numaspec.machine.read;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.numaspec.machine.read.Reading.read;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.numaspec.machine.Bandwidth;
import org.numaspec.machine.Hardware;
import org.numaspec.machine.IoBus;
import org.numaspec.machine.Latency;
import org.numaspec.machine.Machine;
import org.numaspec.machine.Measurement;
import org.numaspec.machine.Node;
import org.numaspec.machine.write.YamlWriter;
import org.numaspec.value.IdSet;
import org.numaspec.value.Limits;
import org.numaspec.value.Size;

class RoundTripTest {
  private static final List<String> PREFIXES =
      List.of(
          "", "> ", ">> > ", "# ", "// ", " * ", "\t", "db07: ", "[ 12.034] ", "-", "+", "  17\t");

  @Property(seed = "1", tries = 150)
  void numactlSurvivesQuotingWrappingAndOtherOutput(@ForAll long seed) {
    Machine machine = RandomMachines.of(seed);
    Random random = new Random(seed);
    String prefix = PREFIXES.get(random.nextInt(PREFIXES.size()));
    String lineEnd = List.of("\n", "\r\n", "\r", "\n\n").get(random.nextInt(4));
    String wrapped = Printed.numactl(machine).replaceAll("(?m)(.{40,60}) (?=[0-9].{12})", "$1\n");
    String pasted = wrapped.lines().map(line -> prefix + line).collect(Collectors.joining(lineEnd));
    assertEquals(
        machine,
        read("root@db07:~# numactl -H\n```\n" + pasted + "\n```\n$ free\nMem: 12 34\n56 78\n")
            .machine());
  }

  @Property(seed = "2", tries = 150)
  void numactlSurvivesATerminalThatBreaksNumbers(@ForAll long seed) {
    Machine machine = RandomMachines.of(seed);
    assertEquals(
        machine, read(Printed.numactl(machine).replaceAll("(?m)(.{80})(?=.)", "$1\n")).machine());
  }

  @Property(seed = "3", tries = 50)
  void numactlSurvivesBeingRunIntoOneLine(@ForAll long seed) {
    Machine machine = RandomMachines.of(seed);
    assertEquals(machine, read(Printed.numactl(machine).replaceAll("\\s+", " ")).machine());
  }

  @Property(seed = "4", tries = 50)
  void hwlocInEachFormat(@ForAll long seed) {
    Machine machine = RandomMachines.of(seed);
    for (int format = 1; format <= 3; format++) {
      assertEquals(machine, read(Printed.hwloc(machine, format)).machine());
    }
  }

  @Property(seed = "5", tries = 25)
  void sysfs(@ForAll long seed) throws IOException {
    Machine machine = RandomMachines.of(seed);
    Path folder = Files.createTempDirectory("sysfs");
    try (Stream<Path> made = Files.walk(saved(machine, folder))) {
      List<Path> deepestFirst = made.sorted(Comparator.reverseOrder()).toList();
      assertEquals(machine, Machines.fromPath(folder, "m").machine());
      deepestFirst.forEach(path -> path.toFile().delete());
    }
  }

  private static Path saved(Machine machine, Path folder) throws IOException {
    Printed.save(Printed.sysfs(machine), folder);
    return folder;
  }

  @Property(seed = "6", tries = 100)
  void table(@ForAll long seed) {
    Machine machine = RandomMachines.of(seed);
    assertEquals(machine, Machines.fromTable(Printed.parseTable(Printed.table(machine))).machine());
  }

  @Property(seed = "7", tries = 100)
  void yamlKeepsEverythingWhateverTheNames(@ForAll long seed, @ForAll String words) {
    Hardware captured = read(Printed.numactl(RandomMachines.of(seed)));
    IdSet nodes = captured.machine().nodeIds();
    String name = "<" + words + ">";
    Optional<Bandwidth> bandwidth = Optional.of(new Bandwidth(Math.floorMod(seed, 1000) / 8.0 + 1));
    Hardware hardware =
        new Hardware(
            captured.machine(),
            name,
            List.of(name),
            captured.free(),
            List.of(new IoBus(name, nodes, List.of(name, "null"), bandwidth)),
            List.of(new Measurement(nodes, nodes, Optional.of(new Latency(80.5)), bandwidth)),
            Optional.empty());
    assertEquals(hardware, read(YamlWriter.write(hardware)));
  }

  @Property(seed = "8", tries = 50)
  void cellsOnARandomTreeKeepTheirInterconnect(@ForAll long seed) {
    Random random = new Random(seed);
    StringBuilder cells = new StringBuilder("cells:\n- {cell: c0, cpus: 0, memory: 1G}\n");
    StringBuilder crossbars = new StringBuilder("crossbars:\n");
    int[] depth = new int[2 + random.nextInt(8)];
    for (int cell = 1; cell < depth.length; cell++) {
      int parent = random.nextInt(cell);
      depth[cell] = depth[parent] + 1 + random.nextInt(9);
      cells.append("- {cell: c%d}\n".formatted(cell));
      crossbars.append(
          "- {crossbar: x%d, joins: [c%1$d, c%d], distance: %d}\n"
              .formatted(cell, parent, depth[cell] - depth[parent]));
    }
    Hardware hardware = read(cells.toString() + crossbars);
    assertArrayEquals(
        depth,
        IntStream.range(0, depth.length)
            .map(cell -> hardware.machine().distance(cell, 0) - 10)
            .toArray());
    assertEquals(hardware, read(YamlWriter.write(hardware)));
  }

  @Test
  void theLargestMachineGoesThroughEveryTextFormat() {
    Machine machine =
        new Machine(
            IntStream.range(0, Limits.MAX_NODES)
                .mapToObj(id -> new Node(id, IdSet.range(8 * id, 8 * id + 7), Size.gib(4096)))
                .toList(),
            (from, to) -> from == to ? 10 : 100 + (from + to) % 100);
    assertEquals(machine, read(Printed.numactl(machine)).machine());
    assertEquals(machine, read(Printed.hwloc(machine, 2)).machine());
    assertEquals(machine, read(YamlWriter.write(Hardware.of(machine))).machine());
  }
}
