package org.numaspec.value;

/** What a region is made of: the arguments of mmap that matter to placement. */
public sealed interface Mapping {
  /** Private anonymous memory. */
  record Anonymous() implements Mapping {}

  /** Shared anonymous memory, which children inherit. */
  record Shared() implements Mapping {}

  /** A SysV segment, made and attached. It outlives its users. */
  record SysV() implements Mapping {}

  /** Pages from the hugetlb pool, reserved when mapped. Shared ones are a SysV segment. */
  record HugeTlb(HugePageSize pageSize, boolean shared) implements Mapping {}

  /** A shared mapping of a file, on disk or on tmpfs, from its first page. */
  record OfFile(String file) implements Mapping {}
}
