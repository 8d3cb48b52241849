package org.numaspec.backend.subsystem;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.numaspec.backend.Topology;
import org.numaspec.value.Outcome;

/** The two answers that the kernel has to "which node is this CPU's?". */
public enum NodeLookup {
  /** The node that the CPU is on, as numa_node_id also tells. It may have no memory. */
  CPU_TO_NODE,
  /** The nearest node with memory, as numa_mem_id also tells. */
  CPU_TO_MEM;

  int nodeOf(int cpu, Topology topology) {
    return this == CPU_TO_NODE ? topology.machine().nodeOfCpu(cpu) : topology.localMemoryNode(cpu);
  }

  /** Why a request to this node failed: the lookup, then the allocator's own reasons. */
  List<String> explain(int cpu, int node, Outcome failure) {
    String lookup =
        "%s gives node %d for CPU %d, and the request may use no other node."
            .formatted(name().toLowerCase(Locale.ROOT), node, cpu);
    return Stream.concat(Stream.of(lookup), failure.why().stream()).toList();
  }
}
