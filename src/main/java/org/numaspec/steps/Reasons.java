package org.numaspec.steps;

import java.util.List;
import java.util.Optional;
import org.numaspec.value.Decision;
import org.numaspec.value.Mapping;
import org.numaspec.value.PageRange;

/** Picks from the allocator's record what explains the place of some pages. */
final class Reasons {
  /** Older decisions have mostly been overtaken; the report and {@code explain} show them all. */
  private static final int LATEST = 3;

  private Reasons() {}

  static List<String> behind(PageRange range, Optional<Mapping> mapping, List<Decision> record) {
    PageRange inFile =
        mapping.orElse(null) instanceof Mapping.OfFile backing
            ? new PageRange(backing.file(), range.from(), range.to())
            : range;
    List<Decision> bearing =
        record.stream()
            .filter(each -> each.range().overlaps(range) || each.range().overlaps(inFile))
            .toList();
    return bearing.stream()
        .skip(Math.max(0, bearing.size() - LATEST))
        .flatMap(decision -> decision.reasons().stream())
        .distinct()
        .toList();
  }
}
