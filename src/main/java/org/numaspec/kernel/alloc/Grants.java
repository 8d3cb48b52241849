package org.numaspec.kernel.alloc;

import org.numaspec.value.Cycle;

/** Takes the pages of one request from the zones, as many in each step as the arithmetic allows. */
final class Grants {
  private final Zones zones;
  private final NumaStats stats;
  private final Request request;
  private final Trace trace;
  private final PageAllocator.Sink sink;
  private final Cycle starts;
  private boolean zoneJustFilled;

  Grants(Zones zones, NumaStats stats, Request request, Trace trace, PageAllocator.Sink sink) {
    this.zones = zones;
    this.stats = stats;
    this.request = request;
    this.trace = trace;
    this.sink = sink;
    this.starts = request.aim().starts();
  }

  /**
   * Serves at least one page and returns the first one left. The nodes of an interleave tend to
   * fill within one round of each other, so after one has, the next round is taken turn by turn.
   */
  long next(Pass pass, long from, long to) {
    boolean byTurns = zoneJustFilled && !starts.isUniform();
    zoneJustFilled = !byTurns;
    return byTurns
        ? oneRound(pass, from, Math.min(to, from + starts.period()))
        : untilAZoneFills(pass, from, to);
  }

  private long untilAZoneFills(Pass pass, long from, long to) {
    Cycle served =
        starts.map(start -> Aim.needsMemory(start) ? pass.serving(start).label() : Zones.NONE);
    long end =
        served.reach(
            from, to, label -> label == Zones.NONE ? Long.MAX_VALUE : pass.room(zones.get(label)));
    starts.tally(
        from,
        end,
        (start, pages) -> {
          if (Aim.needsMemory(start)) {
            take(pass, start, pass.serving(start), pages);
          }
        });
    sink.accept(from, end, served);
    return end;
  }

  private long oneRound(Pass pass, long from, long to) {
    Cycle.Builder served = new Cycle.Builder();
    long page = from;
    while (page < to) {
      int start = starts.at(page);
      long pages = Math.min(to, starts.segmentEnd(page)) - page;
      if (!Aim.needsMemory(start)) {
        served.add(Zones.NONE, pages);
      } else if (pass.hasRoom(start)) {
        Zone zone = pass.serving(start);
        pages = Math.min(pages, pass.room(zone));
        served.add(zone.label(), pages);
        take(pass, start, zone, pages);
      } else {
        break;
      }
      page += pages;
    }
    sink.accept(from, page, served.startingAt(from));
    return page;
  }

  private void take(Pass pass, int start, Zone zone, long pages) {
    trace.served(pass, start, zone.node(), pages);
    if (request.pool().isEmpty()) {
      stats.count(request, start, pass.preferredNode(start), zone.node(), pages / request.unit());
    }
    zone.take(pages);
  }
}
