package org.numaspec.machine.read;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.numaspec.machine.read.Reading.lines;
import static org.numaspec.machine.read.Reading.read;
import static org.numaspec.machine.read.Reading.refusal;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.numaspec.machine.Hardware;
import org.numaspec.machine.Node;
import org.numaspec.machine.write.YamlWriter;
import org.numaspec.value.IdSet;
import org.numaspec.value.Size;

class NumactlReaderTest {
  private static final String NODES =
      """
      available: 2 nodes (0-1)
      node 0 cpus: 0 1 2 3
      node 0 size: 1024 MB
      node 0 free: 512 MB
      node 1 cpus: 4 5 6 7
      node 1 size: 2048 MB
      node 1 free: 256 MB
      """;
  private static final String CLEAN =
      NODES + "node distances:\nnode   0   1\n  0:  10  21\n  1:  22  10\n";

  @Test
  void readsEveryFigure() {
    Hardware hardware = read(CLEAN);
    assertEquals(
        List.of(
            new Node(0, IdSet.range(0, 3), Size.gib(1)),
            new Node(1, IdSet.range(4, 7), Size.gib(2))),
        hardware.machine().nodes());
    assertEquals(Map.of(0, Size.mib(512), 1, Size.mib(256)), hardware.free());
    assertEquals(22, hardware.machine().distance(1, 0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      0 1 2 3        | 0-1, 2-3 (4)
      0 1 2 3        | 0 1 \\~2 3
      2 3~node 0 size | ~2 3 node 0 size
      1024 MB        | 1,024 mb
      1024 MB        | 1024 MB<br>
      node 1 cpus    | --More--~Node 1 CPUs
      node   0   1~  | ''
      22  10~        | 22  10~...~policy: default~physcpubind: 0 1 2
      available      | Loading...~nodes: the ones below~available
      available      | Nodes:~  db1~available
      1024 MB        | 1024 MB   <-- DRAM
      0 1 2 3        | 0 1 2 3  # socket 0
      10  21         | 10  21  // near, far
      22  10~        | 22  10 [root@db1 /]$ exit
      22  10~        | 22  10[/code] Why is it slow?
      node distances | node~distances
      """)
  void readsTheSameMachineWhenPartsLookDifferent(String part, String replacement) {
    assertEquals(read(CLEAN), read(CLEAN.replace(lines(part), lines(replacement))));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      0 1 2 3            | 0 1 ... 3         | m:2: part of the output is left out here ("..."); paste all of it
      node 1 cpus        | [snip]~node 1 cpus | m:5: part of the output is left out here ("snip"); paste all of it
      1:  22  10         | …                 | m:11: part of the output is left out here ("…"); paste all of it
      22  10~            | 22  10~available: 1 nodes (0) | m:12: a second machine seems to start here; keep one machine in a paste
      2 nodes (0-1)      | 4 nodes (0-3)     | m:1: this line says "available: 4 nodes (0-3)", but the paste describes nodes 0-1; paste all of the output
      node 1 size: 2048 MB~ | ``             | m:5: the line "node 1 size:" is missing
      4 5 6 7            | 3 4               | m:5: CPU 3 is on both node 0 and node 1
      10  21             | 10                | m:10: node 0 has 1 distance, but the machine has 2 nodes
      22  10             | 22  10  30        | m:11: node 1 has 3 distances, but the machine has 2 nodes
      1:  22  10~        | ``                | m:8: there are rows of distances for node 0, but the paste describes nodes 0-1
      1024 MB            | 1.024 MB          | m:3: "1.024 MB" is ambiguous: numactl prints whole MB, without a point
      512 MB             | 5120 MB           | m:4: node 0 has more free (5 GiB) than it has memory (1 GiB)
      node 1 cpus        | nod 9~node 1 cpus | m:5: "nod 9" is not part of numactl's output, but stands within it
      node distances:~   | ``                | m:9: this is a row of distances, but the line "node distances:" is missing above it
      0 1 2 3            | 0-2 (4)           | m:2: the list has 3 CPUs, but its count says "(4)"
      0 1 2 3            | 0 1 # ...         | m:2: part of the output is left out here ("..."); paste all of it
      22  10             | 22  10.5          | m:11: the table of distances is not complete, and "1:  22  10.5" is no row of it
      10  21             | 10  21 far        | m:10: the table of distances is not complete, and "0:  10  21 far" is no row of it
      1024 MB            | <not available>   | m:3: numactl could not read this node's size; write it here, or 0 MB if it has no memory
      22  10~            | 22  10~<topology> | m:12: a second machine starts here; keep either numactl's output or hwloc's XML
      4 5 6 7            | 4-2000000000      | m:5: CPU 2000000000 is past the limit: CPU ids end at 8191
      """)
  void refusesWhatIsUncertain(String part, String replacement, String message) {
    assertEquals(message, refusal(CLEAN.replace(lines(part), lines(replacement))));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "    \"%s\",\n",
        "│ %s │\n",
        "%s^M$\n",
        "<span class=\"line\">%s</span>\n",
        "%s\\n"
      })
  void readsLinesThatAreDecoratedAtBothEnds(String format) {
    assertEquals(
        read(CLEAN), read(CLEAN.lines().map(format::formatted).collect(Collectors.joining())));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "> ", "db1: "})
  void readsTextThatIsReflowedToAnyWidth(String prefix) {
    String words = CLEAN.replaceAll("\\s+", " ");
    for (int width = 18; width < words.length(); width++) {
      String reflowed = words.replaceAll("(.{1," + width + "}) ", prefix + "$1\n");
      assertEquals(read(CLEAN), read(reflowed), reflowed);
    }
  }

  @Test
  void freeMemoryThatNumactlCouldNotReadIsAbsent() {
    assertEquals(Map.of(1, Size.mib(256)), read(CLEAN.replace("512 MB", "<not available>")).free());
  }

  @Test
  void refusesEndlessListsAndBlankLines() {
    assertEquals(
        "m:1: the list is past the limit of 8192 CPUs",
        refusal("node 0 cpus:\n" + "1 2 3\n".repeat(20_000)));
    assertEquals(
        "m:200001: the paste is past the limit of 200000 lines",
        refusal(CLEAN + "\n".repeat(200_000)));
  }

  @Test
  void saysSoWhenItAssumesDistances() {
    Hardware hardware = read(NODES + "No distance information available.\n");
    assertEquals(20, hardware.machine().distance(0, 1));
    assertThat(hardware.notes().get(0), containsString("no distances"));
  }

  @Test
  void acceptsTheDistancesOfAKernelThatEmulatesNodes() {
    Hardware emulated = read(CLEAN.replace("21", "10").replace("22", "10"));
    assertTrue(emulated.machine().looksEmulated());
    assertEquals(emulated, read(YamlWriter.write(emulated)));
  }
}
