package org.numaspec.kernel.vm;

import org.numaspec.kernel.policy.MemPolicy;

/**
 * The settings of one part of a region: a virtual memory area.
 *
 * @param family tells apart areas that got their first anonymous page separately (their anon_vma);
 *     0 before the first page. Areas of different families never merge.
 */
public record Vma(MemPolicy policy, Advice advice, boolean locked, long family) {
  static final Vma PLAIN = new Vma(MemPolicy.NONE, Advice.NONE, false, 0);

  /** What madvise said of transparent huge pages. */
  public enum Advice {
    NONE,
    HUGE,
    NO_HUGE
  }

  public Vma withPolicy(MemPolicy newPolicy) {
    return new Vma(newPolicy, advice, locked, family);
  }

  public Vma withAdvice(Advice newAdvice) {
    return new Vma(policy, newAdvice, locked, family);
  }

  public Vma withLocked(boolean isLocked) {
    return new Vma(policy, advice, isLocked, family);
  }

  Vma inFamily(long newFamily) {
    return new Vma(policy, advice, locked, newFamily);
  }

  boolean sameSettings(Vma other) {
    return policy.sameAs(other.policy) && advice == other.advice && locked == other.locked;
  }

  boolean mergesWith(Vma other) {
    return sameSettings(other) && (family == other.family || family == 0 || other.family == 0);
  }
}
