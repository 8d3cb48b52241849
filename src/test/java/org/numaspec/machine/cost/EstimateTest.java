package org.numaspec.machine.cost;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.numaspec.machine.Latency;
import org.numaspec.machine.read.Machines;
import org.numaspec.text.Place;
import org.numaspec.value.IdSet;
import org.numaspec.value.Size;

class EstimateTest {
  private static final String TWO_NODES =
      "nodes: [{node: 0, cpus: 0-19, memory: 1G}, {node: 1, cpus: 20-39, memory: 1G}]\n";
  private static final String TWO_CELLS =
      "cells: [{cell: a, cpus: 0-19, memory: 1G}, {cell: b, cpus: 20-39, memory: 1G}]\n";

  /** Each of {@code first} uses memory on node 1, and each of {@code second} memory on node 0. */
  private static Estimate estimate(String yaml, IdSet first, IdSet second) {
    List<Flow> flows = new ArrayList<>();
    first.forEach(cpu -> flows.add(new Flow(new Flow.Cpu(cpu), Map.of(1, Size.mib(1)))));
    second.forEach(cpu -> flows.add(new Flow(new Flow.Cpu(cpu), Map.of(0, Size.mib(1)))));
    return Estimate.of(Machines.fromText(yaml, Place.THIS_STEP), flows);
  }

  @Test
  void whatARemoteFlowCannotUseGoesToTheLocalOnes() {
    Estimate estimate =
        estimate(
            TWO_NODES + "measured: [{from: 0, to: 1, bandwidth: 2 GB/s}]",
            IdSet.of(0).or(IdSet.range(20, 39)),
            IdSet.EMPTY);
    assertEquals("100 GB/s", estimate.bandwidth().toString());
    assertEquals(
        Set.of("the memory controller of node 1", "the path from node 0 to node 1"),
        Set.copyOf(estimate.full()));
  }

  @Test
  void twoFlowsOfOneCpuShareIt() {
    assertEquals("7.68 GB/s", estimate(TWO_NODES, IdSet.of(0), IdSet.of(0)).bandwidth().toString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      links: [{joins: [a, b], bandwidth: 30 GB/s}]                  | 60 GB/s
      links: [{joins: [a, b]}]                                      | 100 GB/s
      crossbars: [{crossbar: x, joins: [a, b], bandwidth: 30 GB/s}] | 30 GB/s
      crossbars: [{crossbar: x, joins: [a, b]}]                     | 200 GB/s
      """)
  void aLinkCarriesItsBandwidthEachWayAndACrossbarInAll(String joint, String total) {
    assertEquals(
        total,
        estimate(TWO_CELLS + joint, IdSet.range(0, 19), IdSet.range(20, 39))
            .bandwidth()
            .toString());
  }

  @Test
  void anUnmeasuredLatencyScalesFromTheMeasuredLocalOne() {
    assertEquals(
        new Latency(160),
        estimate(
                TWO_NODES + "measured: [{from: 0, to: 0, latency: 80 ns}]",
                IdSet.of(0),
                IdSet.EMPTY)
            .latency());
  }
}
