package org.numaspec.backend.subsystem;

import java.util.Locale;
import org.numaspec.backend.Topology;

/** The two answers that the kernel has to "which node is this CPU's?". */
public enum NodeLookup {
  /** The node that the CPU is on, as numa_node_id also tells. It may have no memory. */
  CPU_TO_NODE,
  /** The nearest node with memory, as numa_mem_id also tells. */
  CPU_TO_MEM;

  int nodeOf(int cpu, Topology topology) {
    return this == CPU_TO_NODE ? topology.machine().nodeOfCpu(cpu) : topology.localMemoryNode(cpu);
  }

  String explain(int cpu, int node) {
    return "%s gives node %d for CPU %d, and the request may use no other node."
        .formatted(name().toLowerCase(Locale.ROOT), node, cpu);
  }
}
