package org.numaspec.value;

import java.util.stream.Stream;

/** The kernels that the model knows, both as Debian configures them. */
public enum KernelVersion {
  LINUX_6_1("6.1"),
  LINUX_6_12("6.12");

  private final String number;

  KernelVersion(String number) {
    this.number = number;
  }

  public static KernelVersion parse(String text) {
    return Stream.of(values())
        .filter(version -> version.number.equals(text.strip()))
        .findFirst()
        .orElseThrow(() -> new BadInput("Linux " + text + " is not modelled; choose 6.12 or 6.1"));
  }

  @Override
  public String toString() {
    return number;
  }
}
