package org.numaspec.kernel.vm;

import java.util.List;
import org.numaspec.kernel.lib.Extent;
import org.numaspec.kernel.lib.ExtentMap;
import org.numaspec.value.IdSet;

/**
 * The areas of one region, split and merged as Linux does it. Their bounds matter: a huge page must
 * fit in one area, and a shared object takes a new policy for a whole area at a time.
 */
public final class Vmas {
  private final ExtentMap<Vma> areas;
  private long pages;
  private long families;

  Vmas(long pages) {
    this(new ExtentMap<>(Vma.PLAIN), pages, 0);
  }

  private Vmas(ExtentMap<Vma> areas, long pages, long families) {
    this.areas = areas;
    this.pages = pages;
    this.families = families;
  }

  long pages() {
    return pages;
  }

  public Extent<Vma> at(long page) {
    Extent<Vma> area = areas.at(page);
    return area.to() <= pages ? area : new Extent<>(area.from(), pages, area.value());
  }

  public List<Extent<Vma>> slice(long from, long to) {
    return areas.slice(from, to);
  }

  /** Gives part of one area new settings, and returns the area that it is in after merging. */
  Extent<Vma> set(long from, long to, Vma settings) {
    Extent<Vma> merged = new Extent<>(from, to, settings);
    if (from > 0) {
      merged = merge(merged, at(from - 1));
    }
    if (to < pages) {
      merged = merge(merged, at(to));
    }
    areas.put(merged.from(), merged.to(), merged.value());
    return merged;
  }

  private static Extent<Vma> merge(Extent<Vma> area, Extent<Vma> neighbour) {
    if (!area.value().mergesWith(neighbour.value())) {
      return area;
    }
    Vma joint = area.value().inFamily(Math.max(area.value().family(), neighbour.value().family()));
    return new Extent<>(
        Math.min(area.from(), neighbour.from()), Math.max(area.to(), neighbour.to()), joint);
  }

  /** The area at this page, ready for its first anonymous page. See anon_vma_prepare. */
  public Extent<Vma> prepareForFault(long page) {
    Extent<Vma> area = at(page);
    if (area.value().family() != 0) {
      return area;
    }
    families++;
    areas.put(area.from(), area.to(), area.value().inFamily(families));
    return at(page);
  }

  void grow(long newPages) {
    areas.put(pages, newPages, at(pages - 1).value());
    pages = newPages;
  }

  void rebind(IdSet allowed) {
    for (Extent<Vma> area : areas.all()) {
      areas.put(
          area.from(), area.to(), area.value().withPolicy(area.value().policy().rebound(allowed)));
    }
  }

  /** In the child each area that has pages starts a family of its own, and nothing is locked. */
  Vmas fork() {
    Vmas child = new Vmas(new ExtentMap<>(Vma.PLAIN), pages, 0);
    for (Extent<Vma> area : areas.all()) {
      Vma copy = area.value().withLocked(false);
      child.areas.put(
          area.from(), area.to(), copy.family() == 0 ? copy : copy.inFamily(++child.families));
    }
    return child;
  }
}
