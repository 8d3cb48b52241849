package org.numaspec.backend.subsystem;

import java.util.ArrayList;
import java.util.List;
import org.numaspec.backend.Linux;
import org.numaspec.value.Outcome;
import org.numaspec.value.Size;

/** An area for each CPU, from that CPU's node only. Either every CPU gets one or none does. */
public final class PerCpuAreas {
  private PerCpuAreas() {}

  /** The name of the kernel allocation that is this CPU's area. */
  public static String areaOf(String name, int cpu) {
    return name + "/" + cpu;
  }

  public static Outcome setUp(Linux linux, String name, Size size, NodeLookup lookup) {
    List<String> taken = new ArrayList<>();
    for (int cpu : linux.topology().machine().cpus()) {
      int node = lookup.nodeOf(cpu, linux.topology());
      Outcome outcome = linux.kernelMemory().allocateOnNodeOnly(areaOf(name, cpu), size, node);
      if (!outcome.isOk()) {
        taken.forEach(linux.kernelMemory()::free);
        return new Outcome(outcome.error(), outcome.deaths(), lookup.explain(cpu, node, outcome));
      }
      taken.add(areaOf(name, cpu));
    }
    return Outcome.OK;
  }
}
