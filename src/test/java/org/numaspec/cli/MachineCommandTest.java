package org.numaspec.cli;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.numaspec.machine.read.Machines;
import org.numaspec.machine.read.Printed;
import org.numaspec.machine.read.RandomMachines;

class MachineCommandTest {
  @Test
  void importPrintsYamlThatImportsToItself(@TempDir Path folder) throws IOException {
    Path paste = Files.writeString(folder.resolve("paste"), Printed.numactl(RandomMachines.of(5)));
    String yaml = Invocation.of("machine", "import", paste).assertExit(0).out();
    Path imported = Files.writeString(folder.resolve("imported"), yaml);
    assertEquals(RandomMachines.of(5), Machines.fromPath(imported, "m").machine());
    assertEquals(yaml, Invocation.of("machine", "import", imported).out());
  }

  @Test
  void showPrintsNodesFallbackOrdersAndDistances() {
    assertEquals(
        """
        An Amazon EC2 c5n.18xlarge instance with two nodes

        node  CPUs         memory    fallback order
        0     0-17,36-53   92.3 GiB  0, 1
        1     18-35,54-71  92.4 GiB  1, 0

        distance  0   1
        0         10  21
        1         21  10
        """,
        Invocation.of("machine", "show", "aws-c5n-18xlarge").assertExit(0).out());
  }

  @Test
  void listNamesADozenMachinesUnderAHeader() {
    assertEquals(13, Invocation.of("machine", "list").assertExit(0).out().lines().count());
  }

  @Test
  void aMissingFileIsOneMessage() {
    assertThat(
        Invocation.of("machine", "show", "no/such.txt").assertExit(2).err(),
        containsString("no/such.txt: there is no such file"));
  }
}
