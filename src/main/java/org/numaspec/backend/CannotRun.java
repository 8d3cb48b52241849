package org.numaspec.backend;

import org.opentest4j.TestAbortedException;

/** The back end cannot run this scenario faithfully, so it is skipped with the reason. */
public final class CannotRun extends TestAbortedException {
  private static final long serialVersionUID = 1L;

  public CannotRun(String reason) {
    super(reason);
  }
}
