package org.numaspec.crosscheck;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;

/**
 * What a crosscheck came to.
 *
 * @param compared the scenarios that both sides ran, by kernel
 * @param skipped those that a side could not run, by reason
 * @param disagreements the feature files of those that came back on a new guest
 * @param unrepeatable the feature files of those that did not
 */
public record Tally(
    Map<String, Integer> compared,
    Map<String, Integer> skipped,
    List<Path> disagreements,
    List<Path> unrepeatable) {
  Tally() {
    this(new TreeMap<>(), new TreeMap<>(), new ArrayList<>(), new ArrayList<>());
  }

  public int total() {
    return sum(compared);
  }

  static int sum(Map<String, Integer> counts) {
    return counts.values().stream().mapToInt(Integer::intValue).sum();
  }

  public String summary() {
    StringJoiner lines = new StringJoiner("\n");
    lines.add(
        "compared "
            + total()
            + " scenarios: "
            + disagreements.size()
            + " disagreed, "
            + unrepeatable.size()
            + " differed once and not again, "
            + sum(skipped)
            + " skipped");
    compared.forEach((kernel, count) -> lines.add("  " + count + " on " + kernel));
    skipped.forEach((reason, count) -> lines.add("  " + count + " skipped: " + reason));
    disagreements.forEach(file -> lines.add("  disagreed: " + file));
    unrepeatable.forEach(file -> lines.add("  differed once: " + file));
    return lines.toString();
  }
}
