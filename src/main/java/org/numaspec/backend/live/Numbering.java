package org.numaspec.backend.live;

/** How a spec's node and CPU ids are known to the kernel. */
public record Numbering(IdMap nodes, IdMap cpus) {
  public static final Numbering UNCHANGED = new Numbering(IdMap.IDENTITY, IdMap.IDENTITY);
}
