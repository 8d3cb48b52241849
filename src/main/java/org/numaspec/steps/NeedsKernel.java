package org.numaspec.steps;

/** Ends a step, in a check that boots nothing, at the point where it would ask the kernel. */
public final class NeedsKernel extends RuntimeException {
  private static final long serialVersionUID = 1L;

  NeedsKernel() {
    super("a check boots no kernel", null, false, false);
  }
}
