package org.numaspec.value;

/** The two sizes of hugetlb page on x86-64. */
public enum HugePageSize {
  TWO_MIB(512),
  ONE_GIB(512 * 512);

  private final int pages;

  HugePageSize(int pages) {
    this.pages = pages;
  }

  /** How many small pages one of these covers. */
  public int pages() {
    return pages;
  }

  @Override
  public String toString() {
    return new Size(pages).toString();
  }
}
