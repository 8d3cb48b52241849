package org.numaspec.backend.subsystem;

import java.util.List;
import org.numaspec.backend.Linux;
import org.numaspec.value.Outcome;
import org.numaspec.value.Size;

/**
 * A subsystem that would rather not run than count in remote memory. If a CPU cannot have a local
 * buffer it switches itself off, and reports no error.
 *
 * @param why the reasons for being off
 */
public record Profiler(boolean enabled, List<String> why) {
  /** The name of its per-CPU areas. */
  public static final String BUFFERS = "profiler";

  public Profiler {
    why = List.copyOf(why);
  }

  public static Profiler start(Linux linux, Size bufferSize, NodeLookup lookup) {
    Outcome buffers = PerCpuAreas.setUp(linux, BUFFERS, bufferSize, lookup);
    return new Profiler(buffers.isOk(), buffers.why());
  }
}
