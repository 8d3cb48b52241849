package org.numaspec.backend.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.numaspec.backend.Linux;
import org.numaspec.value.IdSet;
import org.numaspec.value.PageRange;
import org.numaspec.value.Placement;
import org.numaspec.value.Policy;
import org.numaspec.value.Size;
import org.numaspec.value.ZoneId;
import org.numaspec.value.ZoneState;
import org.numaspec.value.ZoneType;

/**
 * The allocator as one would first write it: an object a page, and one walk of the zonelist for
 * each. It takes the zonelists and watermarks from a booted kernel, and shares no other code.
 */
final class NaiveKernel {
  static final class Stock {
    final ZoneState zone;
    long free;

    Stock(ZoneState zone) {
      this.zone = zone;
      free = zone.free().pages();
    }

    int node() {
      return zone.id().node();
    }
  }

  private static final class Page {
    Stock stock;
    int mappers = 1;
  }

  /** A process with one region. CPU N is on node N. */
  static final class Proc {
    int cpu;
    Policy policy = Policy.DEFAULT;
    Policy[] rangePolicies;
    private Page[] pages;

    Proc(int size) {
      pages = new Page[size];
      rangePolicies = new Policy[size];
      Arrays.fill(rangePolicies, Policy.DEFAULT);
    }

    int nodeOf(int page) {
      return pages[page] == null ? Placement.ABSENT : pages[page].stock.node();
    }
  }

  final Map<ZoneId, Stock> stocks = new HashMap<>();
  final Map<Integer, Integer> weights = new HashMap<>();
  private final Map<Integer, List<Stock>> zonelists = new HashMap<>();
  private final Map<Integer, Long> served = new HashMap<>();
  private final IdSet everywhere;

  NaiveKernel(Linux booted) {
    everywhere = booted.topology().machine().nodeIds();
    everywhere.forEach(
        node ->
            booted
                .statistics()
                .zones(node)
                .forEach(zone -> stocks.put(zone.id(), new Stock(zone))));
    everywhere.forEach(
        node ->
            zonelists.put(
                node, booted.topology().zonelist(node).stream().map(stocks::get).toList()));
  }

  long servedBy(int node) {
    return served.getOrDefault(node, 0L);
  }

  /** False if memory ran out. */
  boolean touch(Proc proc, PageRange range) {
    for (int page = (int) range.from(); page < range.to(); page++) {
      if (proc.pages[page] == null || proc.pages[page].mappers > 1) {
        Page fresh = new Page();
        fresh.stock = allocate(proc, page);
        if (fresh.stock == null) {
          return false;
        }
        unmap(proc, page);
        proc.pages[page] = fresh;
      }
    }
    return true;
  }

  /** False if the node filled up. */
  boolean move(Proc proc, PageRange range, int node) {
    for (int index = (int) range.from(); index < range.to(); index++) {
      Page page = proc.pages[index];
      if (page != null && page.mappers == 1 && page.stock.node() != node) {
        Stock target = take(node, IdSet.of(node));
        if (target == null) {
          return false;
        }
        page.stock.free++;
        page.stock = target;
      }
    }
    return true;
  }

  void discard(Proc proc, PageRange range) {
    LongStream.range(range.from(), range.to()).forEach(page -> unmap(proc, (int) page));
  }

  Proc fork(Proc parent) {
    Proc child = new Proc(0);
    child.cpu = parent.cpu;
    child.policy = parent.policy;
    child.rangePolicies = parent.rangePolicies.clone();
    child.pages = parent.pages.clone();
    Stream.of(child.pages).filter(Objects::nonNull).forEach(page -> page.mappers++);
    return child;
  }

  private static void unmap(Proc proc, int index) {
    Page page = proc.pages[index];
    if (page != null && --page.mappers == 0) {
      page.stock.free++;
    }
    proc.pages[index] = null;
  }

  private Stock allocate(Proc proc, int page) {
    Policy policy =
        proc.rangePolicies[page].equals(Policy.DEFAULT) ? proc.policy : proc.rangePolicies[page];
    return switch (policy.mode()) {
      case DEFAULT, LOCAL -> take(proc.cpu, everywhere);
      case PREFERRED -> take(policy.nodes().first(), everywhere);
      case BIND -> take(proc.cpu, policy.nodes());
      case INTERLEAVE, WEIGHTED_INTERLEAVE -> take(turn(policy, page), everywhere);
      case PREFERRED_MANY ->
          Optional.ofNullable(take(proc.cpu, policy.nodes()))
              .orElseGet(() -> take(proc.cpu, everywhere));
    };
  }

  private int turn(Policy policy, int page) {
    List<Integer> round = new ArrayList<>();
    policy
        .nodes()
        .forEach(
            node ->
                round.addAll(
                    Collections.nCopies(
                        policy.mode() == Policy.Mode.INTERLEAVE ? 1 : weights.getOrDefault(node, 1),
                        node)));
    return round.get(page % round.size());
  }

  private Stock take(int start, IdSet mask) {
    for (Function<ZoneState, Size> mark :
        List.<Function<ZoneState, Size>>of(ZoneState::low, ZoneState::min)) {
      for (Stock stock : zonelists.get(start)) {
        long floor =
            mark.apply(stock.zone).pages() + stock.zone.reserves().get(ZoneType.MOVABLE).pages();
        if (mask.contains(stock.node()) && stock.free > floor) {
          stock.free--;
          served.merge(stock.node(), 1L, Long::sum);
          return stock;
        }
      }
    }
    return null;
  }
}
