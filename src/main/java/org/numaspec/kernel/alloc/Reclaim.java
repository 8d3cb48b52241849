package org.numaspec.kernel.alloc;

import org.numaspec.value.IdSet;

/** What the allocator asks of reclaim. Each method tells whether it freed anything. */
public interface Reclaim {
  /** kswapd and direct reclaim: every one of these nodes is at its low watermark. */
  boolean relieve(Request request, IdSet nodes, long pagesWanted);

  /** Whether zone_reclaim_mode is set to a value that has an effect. */
  boolean triesNodeFirst();

  /** zone_reclaim_mode: frees pages on a full node before the request may go on to the next. */
  boolean relieveNode(Request request, int node, long pagesWanted);
}
