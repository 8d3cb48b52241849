package org.numaspec.value;

import java.util.List;

/**
 * The allocator's own record of placing, moving or evicting a run of pages.
 *
 * @param actor the task that caused it, or "the kernel"
 * @param reasons whole sentences: the policy that applied, the nodes passed over and why
 * @param path the nodes that the allocator came to, in the order it came to them
 */
public record Decision(
    String actor, Action action, PageRange range, List<String> reasons, List<Hop> path) {
  /** What was done to the pages. */
  public enum Action {
    ALLOCATED,
    MOVED,
    EVICTED,
    LEFT_ALONE
  }

  /** What the allocator found at a node. A FULL node may have served some pages first. */
  public enum Verdict {
    SERVED,
    FULL,
    OUTSIDE_POLICY,
    OUTSIDE_CPUSET
  }

  /** One stop on the fallback path, with what was taken there. */
  public record Hop(int node, Size taken, Verdict verdict) {}

  public Decision {
    reasons = List.copyOf(reasons);
    path = List.copyOf(path);
  }
}
