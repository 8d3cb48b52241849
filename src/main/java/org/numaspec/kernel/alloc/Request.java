package org.numaspec.kernel.alloc;

import java.util.Optional;
import java.util.function.IntPredicate;
import org.numaspec.value.Cycle;
import org.numaspec.value.HugePageSize;
import org.numaspec.value.ZoneType;

/**
 * A call on the page allocator.
 *
 * @param highest the highest zone that may serve it
 * @param unit how many pages come as one: more than 1 for a huge page
 * @param pool the hugetlb pools to take from, in place of the zones
 */
public record Request(
    Asker asker, Aim aim, ZoneType highest, int unit, Optional<HugePageSize> pool) {
  /** User memory, which any zone can hold. */
  public static Request user(Asker asker, Aim aim, int unit) {
    return new Request(asker, aim, ZoneType.MOVABLE, unit, Optional.empty());
  }

  public static Request pooled(Asker asker, Aim aim, HugePageSize size) {
    return new Request(asker, aim, ZoneType.MOVABLE, size.pages(), Optional.of(size));
  }

  /** The same for just those pages of a range whose present label is a wanted one. */
  public Request onlyFor(Cycle labels, long from, long to, IntPredicate wanted) {
    Cycle starts =
        labels.zip(
            aim.starts(), from, to, (label, start) -> wanted.test(label) ? start : Zones.NONE);
    return new Request(
        asker,
        new Aim(starts, aim.attempts(), aim.countsInterleave(), aim.reason()),
        highest,
        unit,
        pool);
  }
}
