package org.numaspec.kernel.fault;

import org.numaspec.kernel.alloc.PageAllocator;
import org.numaspec.kernel.alloc.Request;
import org.numaspec.kernel.reclaim.OomKiller;
import org.numaspec.value.Decision;
import org.numaspec.value.PageRange;

/** Allocates for a task, and calls the OOM killer when that fails. */
public final class FaultAllocator {
  private final PageAllocator allocator;
  private final OomKiller oomKiller;

  public FaultAllocator(PageAllocator allocator, OomKiller oomKiller) {
    this.allocator = allocator;
    this.oomKiller = oomKiller;
  }

  /**
   * Returns the first page not served. If that is short of the end, a process has been killed, and
   * the caller must look again at what is left to do, since the kill may have changed it.
   */
  long demand(Request request, PageRange range, PageAllocator.Sink sink) {
    long end = attempt(request, range, sink);
    if (end < range.to()) {
      oomKiller.killFor(request);
    }
    return end;
  }

  /** For requests that may fail with no one killed. */
  long attempt(Request request, PageRange range, PageAllocator.Sink sink) {
    return allocator.allocate(request, Decision.Action.ALLOCATED, range, sink);
  }
}
