package org.numaspec.kernel.vm;

import org.numaspec.kernel.alloc.Zones;
import org.numaspec.value.Cycle;

/**
 * What is known of a run of pages in a store.
 *
 * @param zones each page's zone, or {@link Zones#NONE}
 * @param mappers how many page tables map each page
 * @param pmdMappers how many of those map it as part of a whole huge page
 * @param lockers how many of those have it locked
 * @param huge whether the pages belong to transparent huge pages
 * @param lastUse when they were last used, which orders reclaim
 */
public record Frames(
    Cycle zones, int mappers, int pmdMappers, int lockers, boolean huge, long lastUse) {
  static final Frames NONE = new Frames(Cycle.of(Zones.NONE), 0, 0, 0, false, 0);

  Frames in(Cycle newZones) {
    return new Frames(newZones, mappers, pmdMappers, lockers, huge, lastUse);
  }

  Frames mappedBy(Pte pte, int change) {
    return new Frames(
        zones,
        mappers + change,
        pmdMappers + (pte.pmd() ? change : 0),
        lockers + (pte.locked() ? change : 0),
        huge,
        lastUse);
  }

  Frames asHuge(boolean isHuge) {
    return new Frames(zones, mappers, pmdMappers, lockers, isHuge, lastUse);
  }

  Frames usedAt(long time) {
    return new Frames(zones, mappers, pmdMappers, lockers, huge, time);
  }

  public boolean isEmpty() {
    return zones.equals(NONE.zones);
  }
}
