package org.numaspec.kernel.vm;

import org.jspecify.annotations.Nullable;

/**
 * What a run of page table entries points at.
 *
 * @param store null for the zero page, and for no page at all
 * @param exclusive whether no fork has shared the pages since this process got them
 * @param pmd whether whole huge pages are mapped, an entry each
 */
public record Pte(
    boolean present, @Nullable PageStore store, boolean exclusive, boolean pmd, boolean locked) {
  public static final Pte NONE = new Pte(false, null, false, false, false);

  public static Pte zeroPage(boolean pmd) {
    return new Pte(true, null, false, pmd, false);
  }

  public static Pte of(PageStore store, boolean pmd, boolean locked) {
    return new Pte(true, store, true, pmd, locked);
  }

  Pte split() {
    return new Pte(present, store, exclusive, false, locked);
  }

  public Pte withExclusive(boolean isExclusive) {
    return new Pte(present, store, isExclusive, pmd, locked);
  }

  public Pte withLocked(boolean isLocked) {
    return store == null ? this : new Pte(present, store, exclusive, pmd, isLocked);
  }
}
