package org.numaspec.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.numaspec.backend.Linux;
import org.numaspec.backend.model.ModelBackend;
import org.numaspec.machine.BootOptions;
import org.numaspec.machine.Hardware;
import org.numaspec.machine.Machine;
import org.numaspec.machine.read.Machines;
import org.numaspec.machine.write.Overview;
import org.numaspec.machine.write.YamlWriter;
import org.numaspec.text.Columns;
import org.numaspec.text.Place;
import org.numaspec.text.Text;
import org.numaspec.value.BadInput;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code numaspec machine}: looks at machines without a spec. */
@Command(
    name = "machine",
    description = "Imports, shows and lists machines.",
    synopsisSubcommandLabel = "COMMAND")
final class MachineCommand {
  private static final String THIS_HOST = "/sys/devices/system/node";
  private static final String MACHINE =
      "A name, a copy of sysfs, or a file of numactl --hardware, hwloc XML or YAML; - for standard input. By default, this host.";

  @Spec private CommandSpec spec;

  @Command(
      name = "import",
      description = "Prints a machine as YAML, to keep in scenarios/machines/.")
  void importMachine(
      @Parameters(
              arity = "0..1",
              paramLabel = "MACHINE",
              defaultValue = THIS_HOST,
              description = MACHINE)
          String machine) {
    print(YamlWriter.write(read(machine)));
  }

  @Command(name = "show", description = "Prints a machine's nodes, distances and fallback orders.")
  void show(
      @Parameters(
              arity = "0..1",
              paramLabel = "MACHINE",
              defaultValue = THIS_HOST,
              description = MACHINE)
          String machine) {
    Hardware hardware = read(machine);
    try (Linux linux = new ModelBackend().boot(hardware.machine(), BootOptions.DEFAULT)) {
      print(Overview.of(hardware, linux.topology()::fallbackOrder));
    }
  }

  @Command(name = "list", description = "Names the project's own machines and the built-in ones.")
  void list() {
    Path here = Path.of("");
    List<List<String>> rows =
        new ArrayList<>(List.of(List.of("name", "nodes", "CPUs", "memory", "description")));
    for (String name : Machines.LIBRARY.names(here)) {
      Hardware hardware = Machines.named(name, here);
      Machine machine = hardware.machine();
      rows.add(
          List.of(
              name,
              "" + machine.nodes().size(),
              "" + machine.cpus().size(),
              machine.memory().toString(),
              hardware.description().replace('\n', ' ')));
    }
    print(Columns.plain(rows) + "\n");
  }

  private static Hardware read(String machine) {
    if (machine.equals("-")) {
      return Machines.fromText(
          Text.read(System.in, "standard input"), Place.startOf("standard input"));
    }
    if (machine.equals(THIS_HOST) && !Files.isDirectory(Path.of(THIS_HOST))) {
      throw new BadInput("this host has no " + THIS_HOST + "; name a machine or a file");
    }
    return Machines.fromPathOrName(machine);
  }

  private void print(String text) {
    spec.commandLine().getOut().print(text);
  }
}
