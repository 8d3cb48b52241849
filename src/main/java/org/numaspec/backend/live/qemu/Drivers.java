package org.numaspec.backend.live.qemu;

import java.util.stream.Stream;
import org.numaspec.backend.live.probe.Probe;

/** The modules that a guest may need, each after those it depends on. A kernel may build any in. */
enum Drivers {
  DISK(
      "virtio_ring",
      "virtio",
      "virtio_pci_modern_dev",
      "virtio_pci_legacy_dev",
      "virtio_pci",
      "virtio_blk"),
  EXT4("crc16", "crc32c_generic", "mbcache", "jbd2", "ext4"),
  SLOW_MEMORY("kmem", "dax_hmem");

  private final String modules;

  Drivers(String... modules) {
    this.modules = String.join("|", modules);
  }

  static boolean isNeeded(String fileName) {
    return Stream.of(values()).anyMatch(drivers -> isOneOf(drivers.modules, fileName));
  }

  private static boolean isOneOf(String modules, String fileName) {
    return fileName.matches("(" + modules + ")\\.ko(\\.\\w+)?");
  }

  /** A module that fails to load shows later, when its device or file system is missing. */
  void load(Probe probe, KernelImage kernel) {
    for (String module : modules.split("\\|")) {
      kernel.modules().stream()
          .map(file -> file.getFileName().toString())
          .filter(file -> isOneOf(module, file))
          .forEach(file -> probe.ask("load-module", "/" + file));
    }
  }
}
