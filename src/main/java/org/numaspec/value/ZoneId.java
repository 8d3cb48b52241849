package org.numaspec.value;

/** One zone of one node, written {@code 0/DMA32}. */
public record ZoneId(int node, ZoneType type) {
  @Override
  public String toString() {
    return node + "/" + type;
  }
}
