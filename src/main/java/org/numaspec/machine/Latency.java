package org.numaspec.machine;

import java.util.Map;

/** The time that one access to memory takes. */
public record Latency(double nanoseconds) {
  /** Keyboards give either the micro sign or the Greek mu. */
  private static final Map<String, Double> UNITS =
      Map.of("ns", 1.0, "us", 1e3, "µs", 1e3, "μs", 1e3);

  public static Latency parse(String text) {
    return new Latency(Quantity.parse(text, UNITS, "a latency; write one like 90 ns"));
  }

  @Override
  public String toString() {
    return Quantity.print(nanoseconds) + " ns";
  }
}
