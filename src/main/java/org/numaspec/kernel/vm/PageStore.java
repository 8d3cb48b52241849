package org.numaspec.kernel.vm;

import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import org.numaspec.kernel.alloc.Zones;
import org.numaspec.kernel.lib.Align;
import org.numaspec.kernel.lib.Extent;
import org.numaspec.kernel.lib.ExtentMap;
import org.numaspec.value.Cycle;
import org.numaspec.value.HugePageSize;
import org.numaspec.value.PageRange;
import org.numaspec.value.Placement;

/**
 * Pages with one identity, numbered as in their region or file: a file's cache, a shared memory
 * object, or the anonymous pages of one fault. Processes share a page by mapping the same store.
 */
public final class PageStore {
  /** Decides how long the pages live and how they can be reclaimed. */
  public enum Kind {
    /** Freed with their last mapping. */
    PRIVATE,
    /** Shared memory and tmpfs: they stay while the object does. */
    SHARED,
    /** Clean copies of what is on disk. */
    FILE,
    KERNEL
  }

  private final PageStores owner;
  private final Zones zones;
  private final String name;
  private final Kind kind;
  private final Optional<HugePageSize> pool;
  private final ExtentMap<Frames> frames = new ExtentMap<>(Frames.NONE);

  PageStore(PageStores owner, Zones zones, String name, Kind kind, Optional<HugePageSize> pool) {
    this.owner = owner;
    this.zones = zones;
    this.name = name;
    this.kind = kind;
    this.pool = pool;
  }

  public Kind kind() {
    return kind;
  }

  /** The hugetlb pool that the pages come from. */
  public Optional<HugePageSize> pool() {
    return pool;
  }

  public PageRange range(long from, long to) {
    return new PageRange(name, from, to);
  }

  public Extent<Frames> at(long page) {
    return frames.at(page);
  }

  public List<Extent<Frames>> slice(long from, long to) {
    return frames.slice(from, to);
  }

  public List<Extent<Frames>> all() {
    return frames.all();
  }

  public long count(long from, long to, IntPredicate wantedLabel) {
    long pages = 0;
    for (Extent<Frames> run : slice(from, to)) {
      pages += run.value().zones().count(run.from(), run.to(), wantedLabel);
    }
    return pages;
  }

  /** Puts granted pages in place, and frees those that they replace. */
  public void replace(long from, long to, Cycle granted) {
    for (Extent<Frames> run : slice(from, to)) {
      Cycle old = run.value().zones();
      if (run.value().isEmpty()) {
        put(run, run.value().in(granted).usedAt(owner.now()));
      } else {
        zones.release(
            old.zip(
                granted, run.from(), run.to(), (was, now) -> now == Zones.NONE ? Zones.NONE : was),
            run.from(),
            run.to());
        put(
            run,
            run.value()
                .in(
                    old.zip(
                        granted,
                        run.from(),
                        run.to(),
                        (was, now) -> now == Zones.NONE ? was : now)));
      }
    }
  }

  /** Frees the pages of the range that have a wanted label. */
  public void drop(long from, long to, IntPredicate wantedLabel) {
    for (Extent<Frames> run : slice(from, to)) {
      Cycle old = run.value().zones();
      zones.release(
          old.map(label -> wantedLabel.test(label) ? label : Zones.NONE), run.from(), run.to());
      put(run, run.value().in(old.map(label -> wantedLabel.test(label) ? Zones.NONE : label)));
    }
  }

  public void dropAll() {
    drop(0, Long.MAX_VALUE, label -> true);
  }

  public void markUsed(long from, long to) {
    update(from, to, run -> run.usedAt(owner.now()));
  }

  /** Makes or splits the transparent huge pages that the range reaches into. */
  public void setHuge(long from, long to, boolean huge) {
    update(Align.down(from, Align.HUGE), Align.up(to, Align.HUGE), run -> run.asHuge(huge));
  }

  void countMapping(long from, long to, Pte pte, int change) {
    update(from, to, run -> run.mappedBy(pte, change));
  }

  private void update(long from, long to, UnaryOperator<Frames> change) {
    for (Extent<Frames> run : slice(from, to)) {
      put(run, change.apply(run.value()));
    }
  }

  private void put(Extent<Frames> run, Frames value) {
    boolean gone = value.mappers() == 0 && (kind == Kind.PRIVATE || value.isEmpty());
    if (gone) {
      zones.release(value.zones(), run.from(), run.to());
    }
    boolean wasBlank = frames.isBlank();
    frames.put(run.from(), run.to(), gone ? Frames.NONE : value);
    if (wasBlank != frames.isBlank()) {
      owner.track(this, wasBlank);
    }
  }

  public List<Placement.Run> placement(long from, long to) {
    return slice(from, to).stream()
        .map(run -> new Placement.Run(run.from(), run.to(), run.value().zones().map(zones::nodeOf)))
        .toList();
  }
}
