package org.numaspec.cli;

import java.util.List;
import java.util.concurrent.Callable;
import org.numaspec.backend.live.probe.Cache;
import org.numaspec.backend.live.qemu.DebianKernels;
import org.numaspec.value.KernelVersion;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code numaspec kernel}. */
@Command(description = "Manage the real kernels that --on qemu boots.")
final class KernelCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Command(description = "Download Debian's kernels through apt into the cache. It needs no root.")
  void fetch(
      @Parameters(paramLabel = "VERSION", arity = "1..*", description = "6.12 or 6.1.")
          List<String> versions) {
    Surroundings surroundings = Program.surroundings(spec);
    DebianKernels kernels = new DebianKernels(Cache.ofUser(), surroundings.err()::println);
    for (KernelVersion version : versions.stream().map(KernelVersion::parse).toList()) {
      surroundings.out().println("Linux " + version + " is in " + kernels.fetch(version));
    }
  }

  @Override
  public Integer call() {
    throw new ParameterException(spec.commandLine(), "say what to do, as in: kernel fetch 6.12");
  }
}
