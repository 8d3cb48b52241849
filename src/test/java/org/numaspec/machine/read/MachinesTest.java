package org.numaspec.machine.read;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.numaspec.machine.Machine;
import org.numaspec.value.BadInput;
import org.numaspec.value.Size;

class MachinesTest {
  private static final String TINY = "nodes: [{node: 0, cpus: 0, memory: 1G}]";

  @TempDir private Path project;

  @Test
  void aProjectsOwnMachineComesBeforeTheBuiltInOne() throws IOException {
    Printed.save(Map.of("scenarios/machines/grace-hopper.yaml", TINY), project);
    assertEquals(
        1,
        Machines.named("grace-hopper", project.resolve("features/deep")).machine().nodes().size());
    assertEquals(8, Machines.named("epyc-2s-nps4", project).machine().nodes().size());
  }

  @Test
  void twoFilesOfOneNameAreAMistake() throws IOException {
    Printed.save(
        Map.of("scenarios/machines/db.yaml", TINY, "scenarios/machines/db.txt", TINY), project);
    assertThat(
        assertThrows(BadInput.class, () -> Machines.named("db", project)).getMessage(),
        containsString("are named \"db\""));
  }

  @Test
  void aFileIsParsedAgainOnlyWhenItChanges() throws IOException {
    Path file = Files.writeString(project.resolve("m"), TINY);
    Assertions.assertSame(Machines.fromPath(file, "m"), Machines.fromPath(file, "m"));
    Files.writeString(file, TINY.replace("1G", "16G"));
    assertEquals(Size.gib(16), Machines.fromPath(file, "m").machine().memory());
  }

  @Test
  void aTablesDistancesFollowItsRows() {
    Machine machine =
        Machines.fromTable(
                Printed.parseTable("node|cpus|memory|distances\n8|1|none|10 30\n0|0|1G|40 10"))
            .machine();
    assertEquals(List.of(30, 40), List.of(machine.distance(8, 0), machine.distance(0, 8)));
  }
}
