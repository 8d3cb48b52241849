package org.numaspec.backend.model;

import java.util.LinkedHashMap;
import java.util.Map;
import org.numaspec.backend.Backend;
import org.numaspec.backend.Linux;
import org.numaspec.kernel.Kernel;
import org.numaspec.kernel.boot.BootedMachine;
import org.numaspec.machine.BootOptions;
import org.numaspec.machine.Machine;

/** Runs scenarios on the model. It is safe to share between threads. */
public final class ModelBackend implements Backend {
  /** A 1,024-node machine takes some megabytes once booted, so only recent ones are kept. */
  private static final int MACHINES_KEPT = 8;

  private record Key(Machine machine, BootOptions options) {}

  private final Map<Key, BootedMachine> booted = new LinkedHashMap<>(MACHINES_KEPT, 1, true);

  @Override
  public Linux boot(Machine machine, BootOptions options) {
    return new ModelLinux(Kernel.start(booted(new Key(machine, options))));
  }

  @Override
  public void checkBoot(Machine machine, BootOptions options) {
    booted(new Key(machine, options));
  }

  private synchronized BootedMachine booted(Key key) {
    BootedMachine machine =
        booted.computeIfAbsent(key, each -> new BootedMachine(each.machine, each.options));
    if (booted.size() > MACHINES_KEPT) {
      booted.remove(booted.keySet().iterator().next());
    }
    return machine;
  }

  @Override
  public String name() {
    return "model";
  }
}
