package org.numaspec.steps;

import org.numaspec.backend.Backend;
import org.numaspec.backend.Linux;
import org.numaspec.machine.BootOptions;
import org.numaspec.machine.Machine;

/** A back end for what must be done without booting. */
final class NoKernel implements Backend {
  @Override
  public Linux boot(Machine machine, BootOptions options) {
    throw new AssertionError("a kernel was booted");
  }

  @Override
  public String name() {
    return "none";
  }
}
