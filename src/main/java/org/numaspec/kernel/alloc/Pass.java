package org.numaspec.kernel.alloc;

import java.util.Optional;
import java.util.function.Predicate;
import org.numaspec.kernel.lib.Align;
import org.numaspec.value.HugePageSize;
import org.numaspec.value.IdSet;

/** One walk of the zonelists, with one mask and one watermark. See get_page_from_freelist. */
final class Pass {
  private final Zones zones;
  private final Request request;
  private final IdSet mask;
  private final IdSet nodes;
  private final Watermark mark;

  Pass(Zones zones, Request request, IdSet mask, Watermark mark) {
    this.zones = zones;
    this.request = request;
    this.mask = mask;
    this.nodes = mask.and(request.asker().allowed());
    this.mark = mark;
  }

  /** The nodes that the policy allows. */
  IdSet mask() {
    return mask;
  }

  /** The nodes that both the policy and the cpuset allow. */
  IdSet nodes() {
    return nodes;
  }

  Watermark mark() {
    return mark;
  }

  boolean mayUse(Zone zone) {
    return nodes.contains(zone.node()) && !zone.id().type().isAbove(request.highest());
  }

  long room(Zone zone) {
    return Align.down(zone.headroom(mark, request.highest()), request.unit());
  }

  /** Every zonelist holds the same zones, so if one starting node finds room, all do. */
  boolean hasRoom(int start) {
    return firstWithRoom(start).isPresent();
  }

  Zone serving(int start) {
    return firstWithRoom(start).orElseThrow();
  }

  private Optional<Zone> firstWithRoom(int start) {
    Predicate<Zone> test = zone -> mayUse(zone) && room(zone) > 0;
    Optional<HugePageSize> pool = request.pool();
    return pool.isPresent()
        ? zones.firstPool(start, pool.get(), test)
        : zones.firstInZonelist(start, test);
  }

  /** The node that would serve if none were full. */
  int preferredNode(int start) {
    return zones.firstInZonelist(start, this::mayUse).orElseThrow().node();
  }
}
