package org.numaspec.kernel.alloc;

import java.util.Optional;
import org.numaspec.kernel.boot.BootedMachine;
import org.numaspec.kernel.lib.Journal;
import org.numaspec.value.Cycle;
import org.numaspec.value.Decision;
import org.numaspec.value.PageRange;

/** Hands out pages along the zonelists, many at a time. See __alloc_pages in page_alloc.c. */
public final class PageAllocator {
  /** Receives each run of pages as it is granted, so that reclaim can find them for the next. */
  public interface Sink {
    void accept(long from, long to, Cycle zones);
  }

  private final BootedMachine boot;
  private final Zones zones;
  private final NumaStats stats;
  private final Journal journal;
  private final Reclaim reclaim;

  public PageAllocator(
      BootedMachine boot, Zones zones, NumaStats stats, Journal journal, Reclaim reclaim) {
    this.boot = boot;
    this.zones = zones;
    this.stats = stats;
    this.journal = journal;
    this.reclaim = reclaim;
  }

  /** Serves the range in rising order, and returns the first page that it could not serve. */
  public long allocate(Request request, Decision.Action action, PageRange range, Sink sink) {
    Trace trace = new Trace(boot, request);
    Cycle starts = request.aim().starts();
    long page = starts.find(range.from(), range.to(), PageAllocator::needsMemory);
    boolean needed = page < range.to();
    while (page < range.to()) {
      Optional<Pass> pass =
          choosePass(
              request,
              starts.at(page),
              starts.count(page, range.to(), PageAllocator::needsMemory),
              trace);
      if (pass.isEmpty()) {
        trace.failed();
        break;
      }
      page =
          starts.find(
              grant(pass.get(), request, page, range.to(), trace, sink),
              range.to(),
              PageAllocator::needsMemory);
    }
    if (needed) {
      journal.add(() -> trace.decision(action, range));
    }
    return page;
  }

  private static boolean needsMemory(int start) {
    return start != Zones.NONE;
  }

  /**
   * Zones above their low watermark serve first, anywhere in the mask. Only when there is none does
   * the kernel reclaim, and only when that frees nothing does it dip to the minimum watermark.
   */
  private Optional<Pass> choosePass(Request request, int start, long pagesWanted, Trace trace) {
    for (Aim.Attempt attempt : request.aim().attempts()) {
      boolean reclaims = attempt.reclaims() && request.pool().isEmpty();
      Pass fast =
          new Pass(
              zones,
              request,
              attempt.nodes(),
              attempt.floor() == Watermark.MIN ? Watermark.LOW : attempt.floor());
      if (reclaims && reclaim.triesNodeFirst()) {
        reclaimNearby(fast, request, start, pagesWanted, trace);
      }
      boolean room = fast.hasRoom(start);
      while (!room && reclaims && reclaim.relieve(request, fast.nodes(), pagesWanted)) {
        trace.reclaimed(fast.nodes());
        room = fast.hasRoom(start);
      }
      Pass pass = room ? fast : new Pass(zones, request, attempt.nodes(), attempt.floor());
      if (room || pass.hasRoom(start)) {
        return Optional.of(pass);
      }
    }
    return Optional.empty();
  }

  /** Node reclaim is tried at each full zone that lies within RECLAIM_DISTANCE of the first. */
  private void reclaimNearby(Pass pass, Request request, int start, long pagesWanted, Trace trace) {
    int reclaimDistance = 30;
    for (Zone zone : zones.zonelist(start)) {
      if (pass.mayUse(zone)) {
        boolean near =
            boot.machine().distance(pass.preferredNode(start), zone.node()) <= reclaimDistance;
        while (near
            && pass.room(zone) == 0
            && reclaim.relieveNode(request, zone.node(), pagesWanted)) {
          trace.reclaimedInPlace(zone.node());
        }
        if (pass.room(zone) > 0) {
          return;
        }
      }
    }
  }

  /** Takes all the pages that fit before one more zone reaches its watermark. */
  private long grant(Pass pass, Request request, long from, long to, Trace trace, Sink sink) {
    Cycle starts = request.aim().starts();
    Cycle served =
        starts.map(start -> needsMemory(start) ? pass.serving(start).label() : Zones.NONE);
    long end =
        served.reach(
            from, to, label -> label == Zones.NONE ? Long.MAX_VALUE : pass.room(zones.get(label)));
    starts.tally(
        from,
        end,
        (start, pages) -> {
          if (needsMemory(start)) {
            int node = pass.serving(start).node();
            trace.served(pass, start, node, pages);
            if (request.pool().isEmpty()) {
              stats.count(request, start, pass.preferredNode(start), node, pages / request.unit());
            }
          }
        });
    zones.take(served, from, end);
    sink.accept(from, end, served);
    return end;
  }
}
