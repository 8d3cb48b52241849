package org.numaspec.backend.live.qemu;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** Decides between KVM and emulation. */
public final class Kvm {
  private static final Pattern HARDWARE = Pattern.compile("(?m)^flags.* (vmx|svm)\\b");

  private static final boolean USABLE = detect();

  private Kvm() {}

  public static boolean isUsable() {
    return USABLE;
  }

  private static boolean detect() {
    try {
      return !"off".equals(System.getenv("NUMASPEC_KVM"))
          && Files.isWritable(Path.of("/dev/kvm"))
          && hasHardware(Files.readString(Path.of("/proc/cpuinfo")));
    } catch (IOException unreadable) {
      return false;
    }
  }

  /** Some clouds offer a /dev/kvm made in software, on which an ordinary kernel stops dead. */
  static boolean hasHardware(String cpuinfo) {
    return HARDWARE.matcher(cpuinfo).find();
  }
}
