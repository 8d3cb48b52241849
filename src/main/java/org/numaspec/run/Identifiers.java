package org.numaspec.run;

import java.util.UUID;
import java.util.function.Supplier;

/** Ids for Cucumber's own bookkeeping. They never leave the process, so counting will do. */
final class Identifiers implements Supplier<UUID> {
  private long next;

  @Override
  public UUID get() {
    return new UUID(0, next++);
  }
}
