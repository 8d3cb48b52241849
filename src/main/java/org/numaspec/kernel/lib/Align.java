package org.numaspec.kernel.lib;

import org.numaspec.value.Size;

/** Rounding of page numbers to larger pages. */
public final class Align {
  /** The pages that one PMD entry maps: a transparent huge page. */
  public static final int HUGE = Size.PAGES_PER_HUGE_PAGE;

  private Align() {}

  public static long down(long page, long unit) {
    return page - page % unit;
  }

  public static long up(long page, long unit) {
    return down(page + unit - 1, unit);
  }
}
