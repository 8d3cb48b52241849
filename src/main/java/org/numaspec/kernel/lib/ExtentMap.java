package org.numaspec.kernel.lib;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * A value for every page number, stored as runs. Equal neighbours join; blank runs take no room.
 */
public final class ExtentMap<V> {
  private final NavigableMap<Long, Extent<V>> runs = new TreeMap<>();
  private final V blank;

  public ExtentMap(V blank) {
    this.blank = blank;
  }

  public boolean isBlank() {
    return runs.isEmpty();
  }

  /** The whole run that holds the page, which may be a blank one. */
  public Extent<V> at(long page) {
    Map.Entry<Long, Extent<V>> before = runs.floorEntry(page);
    if (before != null && before.getValue().to() > page) {
      return before.getValue();
    }
    Long after = runs.higherKey(page);
    return new Extent<>(
        before == null ? 0 : before.getValue().to(), after == null ? Long.MAX_VALUE : after, blank);
  }

  /** A snapshot of the runs that cover the range, blank ones too, cut to it. */
  public List<Extent<V>> slice(long from, long to) {
    return Extent.cover(from, to, this::at);
  }

  /** A snapshot of every run that is not blank. */
  public List<Extent<V>> all() {
    return new ArrayList<>(runs.values());
  }

  public void put(long from, long to, V value) {
    if (from >= to) {
      return;
    }
    long start = from;
    long end = to;
    Map.Entry<Long, Extent<V>> entry = runs.floorEntry(to);
    while (entry != null && entry.getValue().to() >= from) {
      Extent<V> old = entry.getValue();
      if (old.value().equals(value)) {
        start = Math.min(start, old.from());
        end = Math.max(end, old.to());
        runs.remove(old.from());
      } else if (old.from() < to && old.to() > from) {
        runs.remove(old.from());
        keep(old.from(), from, old.value());
        keep(to, old.to(), old.value());
      }
      entry = old.from() < from ? null : runs.lowerEntry(old.from());
    }
    if (!value.equals(blank)) {
      keep(start, end, value);
    }
  }

  private void keep(long from, long to, V value) {
    if (from < to) {
      runs.put(from, new Extent<>(from, to, value));
    }
  }
}
