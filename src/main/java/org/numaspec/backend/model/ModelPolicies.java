package org.numaspec.backend.model;

import java.util.Optional;
import org.numaspec.backend.Policies;
import org.numaspec.kernel.Kernel;
import org.numaspec.value.IdSet;
import org.numaspec.value.Migration;
import org.numaspec.value.Outcome;
import org.numaspec.value.PageRange;
import org.numaspec.value.PageStatus;
import org.numaspec.value.Policy;

record ModelPolicies(Kernel kernel) implements Policies, Facet {
  @Override
  public Outcome setTaskPolicy(String task, Policy policy) {
    return syscall(() -> task(task).setPolicy(policy));
  }

  @Override
  public Outcome setRangePolicy(
      String task, PageRange range, Policy policy, Migration migration, boolean strict) {
    return syscall(
        () -> kernel.rangePolicies().mbind(task(task), range, policy, migration, strict));
  }

  @Override
  public Outcome setHomeNode(String task, PageRange range, int node) {
    return syscall(() -> kernel.rangePolicies().setHomeNode(task(task), range, node));
  }

  @Override
  public Moved movePages(
      String caller, String owner, PageRange range, int node, Migration migration) {
    PageStatus[] status = {PageStatus.NONE};
    Outcome outcome =
        syscall(
            () ->
                status[0] =
                    kernel.movePages().move(task(caller), task(owner), range, node, migration));
    return new Moved(outcome, status[0]);
  }

  @Override
  public PageStatus queryPages(String task, PageRange range) {
    return kernel.movePages().query(task(task), range);
  }

  @Override
  public Outcome migratePages(Optional<String> caller, String owner, IdSet from, IdSet to) {
    return syscall(
        () -> kernel.nodeMigration().migratePages(caller.map(this::task), task(owner), from, to));
  }

  @Override
  public Outcome call(String task, RawCall call) {
    return syscall(() -> new RawCalls(kernel, task(task), call).perform());
  }

  @Override
  public String taskPolicy(String task) {
    return task(task).policy().effective().numaMaps();
  }

  @Override
  public String rangePolicy(String task, PageRange range) {
    return task(task)
        .region(range.region())
        .policyAt(range.from(), task(task).policy())
        .value()
        .policy()
        .effective()
        .numaMaps();
  }
}
