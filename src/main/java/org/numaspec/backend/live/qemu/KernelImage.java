package org.numaspec.backend.live.qemu;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A kernel that QEMU can boot, with those of its modules that a guest may need. */
record KernelImage(Path file, List<Path> modules) {
  /** A user's image. One that is installed as /boot/vmlinuz-RELEASE brings its modules along. */
  static KernelImage at(Path file) {
    Path image = file.toAbsolutePath();
    String release = image.getFileName().toString().replaceFirst("^vmlinuz-", "");
    return new KernelImage(image, modulesUnder(image.resolveSibling("../lib/modules/" + release)));
  }

  static List<Path> modulesUnder(Path folder) {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(path -> Drivers.isNeeded(path.getFileName().toString())).toList();
    } catch (IOException | UncheckedIOException none) {
      return List.of();
    }
  }
}
