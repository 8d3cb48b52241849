package org.numaspec.kernel.fault;

import java.util.function.IntPredicate;
import org.numaspec.kernel.alloc.Aim;
import org.numaspec.kernel.alloc.Request;
import org.numaspec.kernel.alloc.Zones;
import org.numaspec.kernel.lib.Extent;
import org.numaspec.kernel.policy.AppliedPolicy;
import org.numaspec.kernel.policy.MemPolicy;
import org.numaspec.kernel.policy.PolicyAims;
import org.numaspec.kernel.task.Task;
import org.numaspec.kernel.vm.Frames;
import org.numaspec.kernel.vm.PageStore;
import org.numaspec.kernel.vm.SharedObject;
import org.numaspec.value.Cycle;

/** Brings in the missing pages of files and shared memory. Those that are there stay put. */
public final class CacheFill {
  private final Zones zones;
  private final PolicyAims aims;
  private final FaultAllocator allocator;

  public CacheFill(Zones zones, PolicyAims aims, FaultAllocator allocator) {
    this.zones = zones;
    this.aims = aims;
    this.allocator = allocator;
  }

  /** Uses each page in rising order, until the end or the task's death. */
  public void use(Task task, SharedObject object, long from, long to, boolean write) {
    PageStore store = object.pages();
    long page = from;
    while (page < to && task.isAlive()) {
      Extent<Frames> run = store.at(page);
      Extent<MemPolicy> shared = object.policies().at(page);
      long end = Math.min(to, Math.min(run.to(), shared.to()));
      store.markUsed(page, end);
      Cycle labels = run.value().zones();
      IntPredicate missing = label -> !zones.isInMemory(label);
      Aim aim =
          object.keepsPolicies()
              ? aims.of(
                  task.asker(),
                  AppliedPolicy.ofTask(task.policy())
                      .overriddenBy(shared.value(), AppliedPolicy.Source.SHARED_OBJECT),
                  1,
                  0)
              : fileAim(task, page, labels.count(page, end, missing));
      long reached =
          allocator.demand(
              Request.user(task.asker(), aim, 1).onlyFor(labels, page, end, missing),
              store.range(page, end),
              store::replace);
      if (object.keepsPolicies() && (write || run.value().isEmpty())) {
        store.setBlank(page, reached, !write);
      }
      page = reached;
    }
  }

  /** A file on disk heeds only the reader's own policy, never that of a range that maps it. */
  private Aim fileAim(Task task, long page, long pages) {
    long origin = page - task.advanceInterleave(pages);
    return task.confinement().spreadsPageCache()
        ? aims.spread(task.asker(), origin)
        : aims.of(task.asker(), AppliedPolicy.ofTask(task.policy()), 1, origin);
  }
}
