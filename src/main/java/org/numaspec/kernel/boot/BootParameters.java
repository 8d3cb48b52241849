package org.numaspec.kernel.boot;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.numaspec.value.BadInput;
import org.numaspec.value.HugePageMode;
import org.numaspec.value.Size;

/**
 * The words of the kernel's command line that the model knows.
 *
 * @param fakeNodes what follows {@code numa=fake=}
 */
public record BootParameters(
    Optional<String> fakeNodes,
    Size kernelCore,
    Size movableCore,
    HugePageMode hugePages,
    boolean balancing) {
  private static final Map<String, Pattern> KNOWN =
      Map.of(
          "numa=fake", Pattern.compile("[1-9][0-9]{0,6}[UMG]?"),
          "kernelcore", Pattern.compile("[0-9]{1,9}[KMGTkmgt]|(100|[0-9]{1,2})%"),
          "movablecore", Pattern.compile("[0-9]{1,9}[KMGTkmgt]|(100|[0-9]{1,2})%"),
          "transparent_hugepage", Pattern.compile("always|madvise|never"),
          "numa_balancing", Pattern.compile("enable|disable"));

  private static final String USAGE =
      "numa=fake=N, numa=fake=NU, numa=fake=SIZE (in M or G), kernelcore=SIZE, movablecore=SIZE, transparent_hugepage=always|madvise|never and numa_balancing=enable|disable";

  /** As on Linux, the last of two equal names wins. Percentages are of {@code memory}. */
  public static BootParameters parse(List<String> words, Size memory) {
    Map<String, String> values = new HashMap<>();
    for (String word : words) {
      int equals = word.lastIndexOf('=');
      String name = word.substring(0, Math.max(equals, 0));
      String value = word.substring(equals + 1);
      Pattern form = KNOWN.get(name);
      if (form == null || !form.matcher(value).matches()) {
        throw new BadInput(
            "the model does not know the boot parameter \"" + word + "\"; it knows " + USAGE);
      }
      values.put(name, value);
    }
    return new BootParameters(
        Optional.ofNullable(values.get("numa=fake")),
        sizeOrShare(values.getOrDefault("kernelcore", "0K"), memory),
        sizeOrShare(values.getOrDefault("movablecore", "0K"), memory),
        HugePageMode.valueOf(
            values.getOrDefault("transparent_hugepage", "never").toUpperCase(Locale.ROOT)),
        "enable".equals(values.get("numa_balancing")));
  }

  private static Size sizeOrShare(String value, Size memory) {
    return value.endsWith("%")
        ? new Size(memory.pages() * Long.parseLong(value.replace("%", "")) / 100)
        : Size.parse(value);
  }
}
