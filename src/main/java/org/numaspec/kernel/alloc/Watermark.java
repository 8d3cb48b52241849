package org.numaspec.kernel.alloc;

/** The levels of free memory at which a zone changes its behaviour. */
public enum Watermark {
  /** The last pages, which ordinary requests never get. */
  MIN,
  /** Requests go on to the next zone. */
  LOW,
  /** Reclaim stops, and NUMA balancing may bring pages in. */
  HIGH
}
