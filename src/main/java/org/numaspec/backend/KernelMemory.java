package org.numaspec.backend;

import java.util.Map;
import org.numaspec.value.Outcome;
import org.numaspec.value.PageRange;
import org.numaspec.value.Placement;
import org.numaspec.value.Size;
import org.numaspec.value.ZoneId;
import org.numaspec.value.ZoneType;

/** Pages that the kernel takes for itself. A request that cannot be met whole gives ENOMEM. */
public interface KernelMemory {
  /** With fallback, from the CPU's node, using no zone above {@code highest}. */
  Outcome allocate(String name, Size size, int cpu, ZoneType highest);

  /** With __GFP_THISNODE. Asked from that node's first CPU, or the machine's if it has none. */
  Outcome allocateOnNodeOnly(String name, Size size, int node);

  void free(String name);

  Placement placement(PageRange range);

  /** How much of an allocation each zone holds. */
  Map<ZoneId, Size> zones(String name);
}
