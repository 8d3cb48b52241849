package org.numaspec.backend.subsystem;

import java.util.List;
import org.numaspec.backend.Linux;
import org.numaspec.value.Outcome;
import org.numaspec.value.Size;

/**
 * An allocator that keeps its pages sorted by node, so it has to know where each came from. It asks
 * one node at a time, and does the falling back itself.
 */
public final class SlabAllocator {
  private SlabAllocator() {}

  /**
   * How a request was served.
   *
   * @param why the reasons for leaving the fast path
   */
  public record Served(Outcome outcome, boolean fast, List<String> why) {}

  public static Served take(Linux linux, String name, Size size, int cpu, NodeLookup lookup) {
    int own = lookup.nodeOf(cpu, linux.topology());
    Outcome outcome = linux.kernelMemory().allocateOnNodeOnly(name, size, own);
    if (outcome.isOk()) {
      return new Served(outcome, true, List.of());
    }
    List<String> why = lookup.explain(cpu, own, outcome);
    for (int node : linux.topology().fallbackOrder(own)) {
      if (node != own && !outcome.isOk()) {
        outcome = linux.kernelMemory().allocateOnNodeOnly(name, size, node);
      }
    }
    return new Served(outcome, false, why);
  }
}
