package org.numaspec.cli;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The machines under test, for the commands that read specs. */
final class FleetOption {
  @Option(
      names = "--machine",
      paramLabel = "NAME|FILE",
      description =
          "The machine for specs that say \"the machine under test\". Repeat it for a fleet.")
  private List<String> machines = new ArrayList<>();

  List<String> machines() {
    return machines;
  }
}
