package org.numaspec.kernel.vm;

import org.numaspec.kernel.lib.ExtentMap;
import org.numaspec.kernel.policy.MemPolicy;
import org.numaspec.value.Size;

/** A file or a piece of shared memory: pages that every user sees, whoever brought them in. */
public final class SharedObject {
  private final PageStore pages;
  private final Size size;
  private final ExtentMap<MemPolicy> policies = new ExtentMap<>(MemPolicy.NONE);
  private int holders;

  /** One with a name, a file or a SysV segment, outlives its mappings. */
  public SharedObject(PageStore pages, Size size, boolean named) {
    this.pages = pages;
    this.size = size;
    this.holders = named ? 1 : 0;
  }

  public PageStore pages() {
    return pages;
  }

  public Size size() {
    return size;
  }

  /** Only shmem keeps policies with the object. Files on disk and hugetlb segments do not. */
  public boolean keepsPolicies() {
    return pages.kind() == PageStore.Kind.SHARED && pages.pool().isEmpty();
  }

  /** What mbind has left on the object. No cpuset ever rebinds these. */
  public ExtentMap<MemPolicy> policies() {
    return policies;
  }

  void hold() {
    holders++;
  }

  void release() {
    holders--;
    if (holders == 0) {
      pages.dropAll();
    }
  }
}
