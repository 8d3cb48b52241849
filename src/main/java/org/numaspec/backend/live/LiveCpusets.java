package org.numaspec.backend.live;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.numaspec.backend.Cpusets;
import org.numaspec.backend.Cpusets.Flag;
import org.numaspec.value.IdSet;
import org.numaspec.value.Outcome;

/** Cpusets as real cgroups. A spec's names never reach the file system. */
final class LiveCpusets implements Cpusets {
  private final Scene scene;
  private final Map<String, String> folders = new HashMap<>();

  LiveCpusets(Scene scene) {
    this.scene = scene;
  }

  @Override
  public Outcome create(String cpuset, IdSet cpus, IdSet nodes) {
    int slash = cpuset.lastIndexOf('/');
    String parent = slash < 0 ? scene.site.cpusetFolder() : folder(cpuset.substring(0, slash));
    String folder = parent + "/" + scene.system.nextSerial();
    if (slash >= 0 && scene.site.cgroups() != Site.Cgroups.V1) {
      Outcome handedDown =
          scene.outcome(scene.probe.ask("put", parent + "/cgroup.subtree_control +cpuset"));
      if (!handedDown.isOk()) {
        return handedDown;
      }
    }
    scene.probe.require("mkdir", folder);
    scene.undoWith("remove", folder);
    folders.put(cpuset, folder);
    if (scene.site.cgroups() == Site.Cgroups.V2_THREADED) {
      scene.probe.require("put", folder + "/cgroup.type threaded");
    }
    Outcome outcome = setCpus(cpuset, cpus);
    return outcome.isOk() ? setNodes(cpuset, nodes) : outcome;
  }

  @Override
  public Outcome join(String task, String cpuset) {
    return write(cpuset, "cgroup.procs", scene.task(task).tid);
  }

  @Override
  public Outcome joinAlone(String task, String cpuset) {
    return write(
        cpuset,
        scene.site.cgroups() == Site.Cgroups.V1 ? "tasks" : "cgroup.threads",
        scene.task(task).tid);
  }

  @Override
  public Outcome setCpus(String cpuset, IdSet cpus) {
    return write(cpuset, "cpuset.cpus", scene.cpus.toKernel(cpus));
  }

  @Override
  public Outcome setNodes(String cpuset, IdSet nodes) {
    return write(cpuset, "cpuset.mems", scene.nodes.toKernel(nodes));
  }

  @Override
  public Outcome setFlag(String cpuset, Flag flag, boolean on) {
    return write(cpuset, "cpuset." + flag.name().toLowerCase(Locale.ROOT), on ? 1 : 0);
  }

  private Outcome write(String cpuset, String file, Object value) {
    return scene.outcome(scene.probe.ask(Scene.COUNTED, "put", folder(cpuset) + "/" + file, value));
  }

  private String folder(String cpuset) {
    return Objects.requireNonNull(folders.get(cpuset), cpuset);
  }
}
