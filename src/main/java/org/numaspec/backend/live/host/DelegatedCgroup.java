package org.numaspec.backend.live.host;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.UserDefinedFileAttributeView;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.numaspec.backend.CannotRun;
import org.numaspec.backend.live.probe.Leftovers;

/** The cgroup that numaspec runs in, if it was handed over for its own use. */
record DelegatedCgroup(Path folder) {
  private static final Path MOUNT = Path.of("/sys/fs/cgroup");
  private static final String ADVICE =
      "; start it with: systemd-run --scope -p Delegate=cpuset numaspec run ...";
  private static final AtomicInteger SERIAL = new AtomicInteger();
  private static final int REMOVAL_ATTEMPTS = 100;

  static DelegatedCgroup ofThisProcess() {
    try {
      String own =
          Files.readAllLines(Path.of("/proc/self/cgroup")).stream()
              .filter(line -> line.startsWith("0::/"))
              .map(line -> line.substring("0::/".length()))
              .findFirst()
              .orElse("");
      DelegatedCgroup cgroup = new DelegatedCgroup(MOUNT.resolve(own));
      // The probe takes a path as one word.
      if (own.matches("[^\\s;]+") && cgroup.isDelegated()) {
        return cgroup;
      }
    } catch (IOException unreadable) {
      // Then it is not ours.
    }
    throw new CannotRun("cpusets need a cgroup that is delegated to numaspec" + ADVICE);
  }

  /**
   * Root may write to any cgroup, so for root only systemd's mark shows that it was handed over.
   */
  private boolean isDelegated() throws IOException {
    boolean ownedByRoot = Files.getAttribute(folder, "unix:uid").equals(0);
    return Files.isWritable(folder.resolve("cgroup.subtree_control"))
        && List.of(Files.readString(folder.resolve("cgroup.controllers")).strip().split(" "))
            .contains("cpuset")
        && (Files.getFileAttributeView(folder, UserDefinedFileAttributeView.class)
                .list()
                .contains("delegate")
            || (!ownedByRoot && folder.toString().endsWith(".scope")));
  }

  /** A new cgroup with cpusets below this one. Before it is removed, its tasks are stopped. */
  Leftovers.Held<Path> borrow(Runnable stopTasks) {
    Path child =
        folder.resolve(
            "numaspec-" + ProcessHandle.current().pid() + "-" + SERIAL.incrementAndGet());
    try {
      Leftovers.Held<Path> held =
          Leftovers.hold(
              () -> Files.createDirectory(child),
              made -> {
                stopTasks.run();
                remove(made);
              });
      Files.writeString(child.resolve("cgroup.type"), "threaded");
      Files.writeString(folder.resolve("cgroup.subtree_control"), "+cpuset");
      Files.writeString(child.resolve("cgroup.subtree_control"), "+cpuset");
      return held;
    } catch (IOException refused) {
      remove(child);
      throw new CannotRun(
          "cannot make a cpuset under " + folder + " (" + refused.getMessage() + ")" + ADVICE);
    }
  }

  /** Killed tasks take a moment to leave their cgroup. */
  private static void remove(Path cgroup) {
    File[] children = cgroup.toFile().listFiles(File::isDirectory);
    if (children != null) {
      Stream.of(children).map(File::toPath).forEach(DelegatedCgroup::remove);
      for (int attempt = 0; attempt < REMOVAL_ATTEMPTS && !cgroup.toFile().delete(); attempt++) {
        LockSupport.parkNanos(Duration.ofMillis(10).toNanos());
      }
    }
  }
}
