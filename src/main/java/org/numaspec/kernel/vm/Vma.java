package org.numaspec.kernel.vm;

import org.numaspec.kernel.policy.MemPolicy;

/**
 * One part of a region: a virtual memory area.
 *
 * @param serial rises when the area gets its bounds or its family, and keeps equal neighbours apart
 */
public record Vma(MemPolicy policy, Advice advice, boolean locked, Family family, long serial) {
  static final Vma PLAIN = new Vma(MemPolicy.NONE, Advice.NONE, false, Family.NONE, 0);

  /** What madvise said of transparent huge pages. */
  public enum Advice {
    NONE,
    HUGE,
    NO_HUGE
  }

  /** What an area gets with its first private page, and passes on when it splits: an anon_vma. */
  public record Family(long id, boolean inherited) {
    static final Family NONE = new Family(0, false);

    boolean exists() {
      return id != 0;
    }

    boolean takesInOthers() {
      return exists() && !inherited;
    }
  }

  public Vma withPolicy(MemPolicy newPolicy) {
    return new Vma(newPolicy, advice, locked, family, serial);
  }

  public Vma withAdvice(Advice newAdvice) {
    return new Vma(policy, newAdvice, locked, family, serial);
  }

  public Vma withLocked(boolean isLocked) {
    return new Vma(policy, advice, isLocked, family, serial);
  }

  Vma renewed(Family newFamily, long newSerial) {
    return new Vma(policy, advice, locked, newFamily, newSerial);
  }

  boolean sameSettings(Vma other) {
    return policy.sameAs(other.policy) && advice == other.advice && locked == other.locked;
  }

  /** An area without pages can join one that has some, but not the other way round. */
  boolean joins(Vma neighbour) {
    return sameSettings(neighbour)
        && (family.equals(neighbour.family)
            || (!family.exists() && neighbour.family.takesInOthers()));
  }
}
