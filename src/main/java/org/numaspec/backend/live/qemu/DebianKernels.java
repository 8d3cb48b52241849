package org.numaspec.backend.live.qemu;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.numaspec.backend.BackendFailure;
import org.numaspec.backend.live.probe.Cache;
import org.numaspec.backend.live.probe.Scratch;
import org.numaspec.backend.live.probe.Tool;
import org.numaspec.value.KernelVersion;

/** Debian's kernels, downloaded through apt into the user's cache. Nothing is installed. */
public final class DebianKernels {
  private static final Tool APT_CACHE = new Tool("apt-cache", "apt");
  private static final Tool APT_GET = new Tool("apt-get", "apt");
  private static final Tool DPKG_DEB = new Tool("dpkg-deb", "dpkg");
  private static final String PACKED = "vmlinuz";
  private static final String UNPACKED = "vmlinux";

  private final Cache cache;
  private final Consumer<String> progress;

  public DebianKernels(Cache cache, Consumer<String> progress) {
    this.cache = cache;
    this.progress = progress;
  }

  public boolean has(KernelVersion version) {
    return cache.has("linux-" + version);
  }

  /** The folder that holds the kernel, fetched first if it is missing. */
  public Path fetch(KernelVersion version) {
    synchronized (DebianKernels.class) {
      try {
        return cache.folder("linux-" + version, folder -> download(version, folder));
      } catch (BackendFailure failure) {
        throw new BackendFailure(
            "cannot fetch Linux "
                + version
                + ": "
                + failure.getMessage()
                + "\nOn Debian 12, type: sudo apt-get update && numaspec kernel fetch "
                + version
                + "\nElsewhere, name a kernel image with --kernel FILE.",
            failure);
      }
    }
  }

  KernelImage get(KernelVersion version) {
    Path folder = fetch(version);
    Path unpacked = folder.resolve(UNPACKED);
    return new KernelImage(
        Files.exists(unpacked) ? unpacked : folder.resolve(PACKED),
        KernelImage.modulesUnder(folder));
  }

  private void download(KernelVersion version, Path folder) throws IOException {
    if (APT_GET.find().isEmpty()) {
      throw new BackendFailure("this system has no apt");
    }
    String name = packageName(version, folder);
    progress.accept("fetching " + name + " into " + cache.root());
    try (Scratch downloads = Scratch.in(folder)) {
      APT_GET.run(downloads.path(), List.of("-qq", "download", name));
      try (Stream<Path> files = Files.list(downloads.path())) {
        String deb =
            files
                .findFirst()
                .orElseThrow(() -> new BackendFailure("apt-get downloaded nothing"))
                .toString();
        if (!DPKG_DEB.run(
            folder, List.of("--fsys-tarfile", deb), contents -> extract(contents, folder))) {
          throw new BackendFailure(name + " holds no kernel image");
        }
      }
    }
    Unpacking.tryUnpack(folder.resolve(PACKED), folder.resolve(UNPACKED));
  }

  /** The package that the version's meta-package, or else the release's default one, points to. */
  private static String packageName(KernelVersion version, Path folder) {
    String relations =
        APT_CACHE.run(folder, List.of("depends", "^linux-image-(" + version + "-)?amd64$"));
    Matcher image =
        Pattern.compile("Depends: (linux-image-" + Pattern.quote(version + ".") + "\\S+)")
            .matcher(relations);
    if (!image.find()) {
      throw new BackendFailure("apt knows no package of it");
    }
    return image.group(1);
  }

  private static boolean extract(InputStream contents, Path folder) throws IOException {
    TarArchiveInputStream archive = new TarArchiveInputStream(new BufferedInputStream(contents));
    for (TarArchiveEntry entry = archive.getNextEntry();
        entry != null;
        entry = archive.getNextEntry()) {
      String name = entry.getName().substring(entry.getName().lastIndexOf('/') + 1);
      if (entry.isFile() && (name.startsWith(PACKED) || Drivers.isNeeded(name))) {
        Files.copy(
            archive,
            folder.resolve(name.startsWith(PACKED) ? PACKED : name),
            StandardCopyOption.REPLACE_EXISTING);
      }
    }
    return Files.exists(folder.resolve(PACKED));
  }
}
