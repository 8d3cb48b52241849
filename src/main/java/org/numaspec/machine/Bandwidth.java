package org.numaspec.machine;

import java.util.Map;
import java.util.regex.Pattern;
import org.numaspec.text.Text;
import org.numaspec.value.BadInput;

/** A rate of transfer. Unlike sizes, GB/s and MB/s are decimal, as benchmarks print them. */
public record Bandwidth(double gigabytesPerSecond) {
  private static final Map<String, Double> UNITS =
      Map.of("mb/s", 1e-3, "gb/s", 1.0, "tb/s", 1e3, "mib/s", 0x1p20 / 1e9, "gib/s", 0x1p30 / 1e9);
  private static final Pattern BITS = Pattern.compile("[MGT]i?b/s");

  public static Bandwidth parse(String text) {
    if (BITS.matcher(text).find()) {
      throw new BadInput(Text.quote(text) + " could mean bits or bytes; write bytes, like 40 GB/s");
    }
    return new Bandwidth(Quantity.parse(text, UNITS, "a bandwidth; write one like 40 GB/s"));
  }

  @Override
  public String toString() {
    return Quantity.print(gigabytesPerSecond) + " GB/s";
  }
}
