package org.numaspec.kernel.alloc;

import java.util.List;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.numaspec.kernel.boot.BootedMachine;
import org.numaspec.kernel.lib.Journal;
import org.numaspec.machine.Machine;
import org.numaspec.value.Cycle;
import org.numaspec.value.Decision;
import org.numaspec.value.PageRange;

/** Hands out pages along the zonelists, many at a time. See __alloc_pages in page_alloc.c. */
public final class PageAllocator {
  /** Receives each run of pages as it is granted, so that reclaim can find them for the next. */
  public interface Sink {
    void accept(long from, long to, Cycle zones);
  }

  /** An attempt as two passes: one that keeps to the low watermark, and one that may go lower. */
  private record Stage(Pass fast, Pass slow, boolean reclaims) {}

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
    Cycle starts = request.aim().starts();
    long page = starts.find(range.from(), range.to(), Aim::needsMemory);
    if (page == range.to()) {
      return page;
    }
    Trace trace = new Trace(boot, request);
    Grants grants = new Grants(zones, stats, request, trace, sink);
    List<Stage> stages =
        request.aim().attempts().stream().map(attempt -> stage(request, attempt)).toList();
    while (page < range.to()) {
      long first = page;
      Optional<Pass> pass =
          choosePass(
              stages,
              request,
              starts.at(first),
              () -> starts.count(first, range.to(), Aim::needsMemory),
              trace);
      if (pass.isEmpty()) {
        trace.failed();
        break;
      }
      page = starts.find(grants.next(pass.get(), page, range.to()), range.to(), Aim::needsMemory);
    }
    journal.add(() -> trace.decision(action, range));
    return page;
  }

  private Stage stage(Request request, Aim.Attempt attempt) {
    Watermark floor = attempt.floor();
    return new Stage(
        new Pass(zones, request, attempt, floor == Watermark.MIN ? Watermark.LOW : floor),
        new Pass(zones, request, attempt, floor),
        attempt.reclaims() && request.pool().isEmpty());
  }

  /**
   * Zones above their low watermark serve first, anywhere in the mask. Only when there is none does
   * the kernel reclaim, and only when that frees nothing does it dip to the minimum watermark.
   */
  private Optional<Pass> choosePass(
      List<Stage> stages, Request request, int start, LongSupplier pagesWanted, Trace trace) {
    for (Stage stage : stages) {
      if (stage.reclaims && reclaim.triesNodeFirst()) {
        reclaimNearby(stage.fast, request, pagesWanted.getAsLong(), trace);
      }
      while (stage.reclaims
          && !stage.fast.hasRoom(start)
          && reclaim.relieve(request, stage.fast.nodes(), pagesWanted.getAsLong())) {
        trace.reclaimed(stage.fast.nodes());
      }
      Pass pass = stage.fast.hasRoom(start) ? stage.fast : stage.slow;
      if (pass.hasRoom(start)) {
        return Optional.of(pass);
      }
    }
    return Optional.empty();
  }

  /** Node reclaim is tried at each full zone near the first, for each starting node's share. */
  private void reclaimNearby(Pass pass, Request request, long pagesWanted, Trace trace) {
    Cycle starts = request.aim().starts();
    double demand = starts.count(0, starts.period(), Aim::needsMemory);
    starts.tally(
        0,
        starts.period(),
        (start, pages) -> {
          if (Aim.needsMemory(start)) {
            reclaimAlong(
                pass, request, start, (long) Math.ceil(pagesWanted * (pages / demand)), trace);
          }
        });
  }

  private void reclaimAlong(Pass pass, Request request, int start, long pagesWanted, Trace trace) {
    for (Zone zone : zones.zonelist(start)) {
      if (pass.mayUse(zone)) {
        boolean near =
            boot.machine().distance(pass.preferredNode(start), zone.node())
                <= Machine.RECLAIM_DISTANCE;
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
}
