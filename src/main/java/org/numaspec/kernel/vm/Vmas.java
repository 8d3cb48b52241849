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
  /** Whether an area that has changed joins a neighbour with the same settings. */
  public enum Merging {
    FREE,
    /** Only if a part of the area is left, since Linux counts the areas of a SysV segment. */
    WITHOUT_REMOVING,
    NEVER
  }

  private final ExtentMap<Vma> areas = new ExtentMap<>(Vma.PLAIN);
  private final Merging merging;
  private long pages;
  private long families;

  public Vmas(long pages, Merging merging) {
    this.pages = pages;
    this.merging = merging;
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
    boolean whole = at(from).pages() == to - from;
    boolean mayMerge = merging == Merging.FREE || (merging == Merging.WITHOUT_REMOVING && !whole);
    Extent<Vma> merged =
        new Extent<>(from, to, merging == Merging.FREE ? settings : settings.inFamily(0));
    if (mayMerge && from > 0) {
      merged = merge(merged, at(from - 1));
    }
    if (mayMerge && to < pages) {
      merged = merge(merged, at(to));
    }
    if (merging != Merging.FREE) {
      // A family of its own keeps it apart from equal neighbours.
      merged = new Extent<>(merged.from(), merged.to(), merged.value().inFamily(++families));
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
    Vmas child = new Vmas(pages, merging);
    for (Extent<Vma> area : areas.all()) {
      Vma copy = area.value().withLocked(false);
      child.areas.put(
          area.from(), area.to(), copy.family() == 0 ? copy : copy.inFamily(++child.families));
    }
    return child;
  }
}
