package org.numaspec.value;

/** /sys/kernel/mm/transparent_hugepage/enabled. */
public enum HugePageMode {
  NEVER,
  MADVISE,
  ALWAYS
}
