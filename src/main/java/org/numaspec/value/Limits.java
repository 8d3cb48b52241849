package org.numaspec.value;

/** Bounds on what a spec may describe. They are at or above those of Debian's x86-64 kernels. */
public final class Limits {
  public static final int MAX_NODES = 1024;
  public static final int MAX_CPUS = 8192;

  /** 4 PiB, the most that x86-64 can address physically. */
  public static final long MAX_PAGES = 1L << 40;

  private Limits() {}
}
