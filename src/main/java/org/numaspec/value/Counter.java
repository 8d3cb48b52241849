package org.numaspec.value;

import java.util.Locale;

/** The six counters of a node's numastat file. They count allocations: a huge page is one. */
public enum Counter {
  NUMA_HIT,
  NUMA_MISS,
  NUMA_FOREIGN,
  INTERLEAVE_HIT,
  LOCAL_NODE,
  OTHER_NODE;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
