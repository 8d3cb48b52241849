package org.numaspec.kernel.lib;

/** Pages {@code from} up to {@code to}, which all have the same value. */
public record Extent<V>(long from, long to, V value) {
  public long pages() {
    return to - from;
  }

  Extent<V> within(long start, long end) {
    return start <= from && to <= end
        ? this
        : new Extent<>(Math.max(from, start), Math.min(to, end), value);
  }
}
