package org.numaspec.machine.read;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.numaspec.machine.read.Reading.lines;
import static org.numaspec.machine.read.Reading.read;
import static org.numaspec.machine.read.Reading.refusal;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.numaspec.machine.Hardware;
import org.numaspec.value.BadInput;

class YamlReaderTest {
  private static final String ONE_NODE = "nodes:\n  - node: 0\n    cpus: 0-3\n    memory: 1 GiB\n";
  private static final String CELLS =
      "cells:\n- {cell: a, cpus: 0, memory: 1G}\n- {cell: b}\n- {cell: c}\n";

  @Test
  void faultyYamlIsNotReplacedByThePasteInItsComments() {
    assertThat(
        refusal("# node 0 cpus: 0\n# node 0 size: 1 MB\nnodes:\n- id: 0"),
        containsString("m:4: unknown key \"id\""));
  }

  @Test
  void explainsACommaThatEndsAValueWithinBraces() {
    assertEquals(
        "m:1: unknown key \"8-11\"; within braces a comma ends a value, so quote a value that has one",
        refusal("nodes: [{node: 0, cpus: 0-3,8-11, memory: 1G}]"));
  }

  @Test
  void aDeviceIsFoundInAListOfNamesUnlessTwoBusesHaveIt() {
    Hardware hardware =
        read(
            ONE_NODE
                + "buses:\n- {bus: a, node: 0, devices: 'eth0, sda'}\n- {bus: b, node: 0, devices: [eth0]}");
    assertEquals("a", hardware.bus("sda").name());
    assertEquals(
        "\"eth0\" could mean IO bus \"a\" or \"b\"",
        assertThrows(BadInput.class, () -> hardware.bus("eth0")).getMessage());
  }

  @Test
  void tabsCountTowardsTheLimitAsTheSpacesThatTheyBecome() {
    assertThat(
        refusal(ONE_NODE + ("\t".repeat(200_000) + "\n").repeat(6)), containsString("8 MiB"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "nodes:\n\t- node: 0\n\t\tcpus:\t0-3\n\t\tmemory: 1 GiB",
        "nodes:\n      - node: 0\n\tcpus: 0-3\n\tmemory: 1 GiB",
        "---\nVersion: 1\nNodes: [{Node: 0, CPUs: [0, 1, 2-3], Memory: “1,024 mib”, distances: [10]}]",
        "{\"nodes\": [{\"node\": 0, \"cpus\": \"0-3\", \"memory\": \"1G\", \"free\": null}]}",
        "# From numactl: node 0 cpus: 0 1 2 3\n" + ONE_NODE,
        "```yaml\n" + ONE_NODE + "```\n"
      })
  void readsOtherSpellingsOfTheSameMachine(String yaml) {
    assertEquals(read(ONE_NODE), read(yaml));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      `    memroy: 1G`      | m:5: unknown key "memroy"; the keys here are node, cpus, memory, free, distances
      `    cpus: 4`         | m:5: the key "cpus" is repeated; it is also on line 3
      `  - node: 0`         | m:5: node 0 is described twice
      `  - cpus: 4`         | m:5: "node" is missing
      `  - node: 1024`      | m:5: a node id is a whole number from 0 to 1023, not "1024"
      `  - {node: 1, memory: 4 PiB}` | m:5: the machine's memory is past the limit of 4 PiB
      `    distances: 300`  | m:5: a distance is a whole number from 10 to 255, not "300"
      `    distances: 10 20~  - node: 1` | m:6: node 1 has 0 distances, but the machine has 2 nodes
      `    distances: 10 10~  - {node: 1, distances: 10 10}` | m:5: the distance from node 0 to node 1 is 10, but Linux accepts only more than 10 between two nodes
      version: 2            | m:5: this numaspec reads version 1 of the format only
      ---~nodes: []         | m:5: a second YAML document starts here; keep one in a file
      description: !!java.io.File x | m:5: YAML tags are not read; quote a value that starts with "!"
      notes: &a [*a]        | m:5: no anchor "a" is complete before this alias
      buses: [{bus: x, node: 3}] | m:5: the machine has no node 3
      measured: [{from: 0, to: 0}] | m:5: give a latency, a bandwidth or both
      measured: [{from: 0, to: 0, bandwidth: 100 Gb/s}] | m:5: "100 Gb/s" could mean bits or bytes; write bytes, like 40 GB/s
      """)
  void refusesMistakesWithTheirLine(String more, String message) {
    assertEquals(message, refusal(ONE_NODE + lines(more)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      links: [{joins: [b, c]}]     | m:2: cell "a" is cut off: no crossbar or link leads from it to the rest of the machine
      links: [{joins: [a, z]}]     | m:5: the link between "a" and "z" joins "z", which is no cell or crossbar
      links: [{joins: [a, b, c]}]  | m:5: a link joins two parts, not 3; a crossbar joins more
      crossbars: [{crossbar: a, joins: [b]}] | m:5: two cells or crossbars are named "a"
      links: [{joins: [a, b], distance: 200}, {joins: [b, c], distance: 50}] | m:2: cell "a" is at distance 260 from another, but distances end at 255
      """)
  void refusesABrokenInterconnect(String more, String message) {
    assertEquals(message, refusal(CELLS + more));
  }

  @Test
  void refusesAMachineThatCouldNotBoot() {
    assertEquals("m:1: the machine has no CPUs", refusal(ONE_NODE.replace("0-3", "none")));
    assertEquals("m:1: the machine has no memory", refusal(ONE_NODE.replace("1 GiB", "0")));
  }

  @Test
  void refusesDeepNestingAndAliasesThatMultiply() {
    assertThat(refusal("nodes: " + "[".repeat(5000)), containsString("20 levels of nesting"));
    StringBuilder yaml = new StringBuilder("nodes: &a0 [x]\n");
    for (int level = 1; level < 12; level++) {
      yaml.append("k%d: &a%1$d [%s]\n".formatted(level, ("*a" + (level - 1) + ", ").repeat(9)));
    }
    assertThat(refusal(yaml.toString()), containsString("with aliases expanded"));
  }
}
