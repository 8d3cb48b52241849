package org.numaspec.machine;

import org.numaspec.value.IdSet;
import org.numaspec.value.Size;

/** One NUMA node. It may lack CPUs, memory or both. */
public record Node(int id, IdSet cpus, Size memory) {}
