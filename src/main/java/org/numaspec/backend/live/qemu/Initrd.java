package org.numaspec.backend.live.qemu;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import org.apache.commons.compress.archivers.cpio.CpioArchiveEntry;
import org.apache.commons.compress.archivers.cpio.CpioArchiveOutputStream;
import org.apache.commons.compress.archivers.cpio.CpioConstants;

/** A guest's first file system: the probe as init, and the kernel's modules. */
final class Initrd {
  private Initrd() {}

  static Path write(Path file, Path probe, Collection<Path> modules) throws IOException {
    try (CpioArchiveOutputStream archive =
        new CpioArchiveOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
      add(archive, "init", probe);
      for (Path module : modules) {
        add(archive, module.getFileName().toString(), module);
      }
    }
    return file;
  }

  private static void add(CpioArchiveOutputStream archive, String name, Path source)
      throws IOException {
    CpioArchiveEntry entry = new CpioArchiveEntry(name, Files.size(source));
    entry.setMode(CpioConstants.C_ISREG | 0755);
    archive.putArchiveEntry(entry);
    Files.copy(source, archive);
    archive.closeArchiveEntry();
  }
}
