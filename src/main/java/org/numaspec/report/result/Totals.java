package org.numaspec.report.result;

import java.util.List;

/** How many scenarios ended each way, and what that means for the run. */
public record Totals(int passed, int failed, int broken, int skipped) {

  public static Totals of(List<ScenarioResult> results) {
    return new Totals(
        count(results, Verdict.PASSED),
        count(results, Verdict.FAILED),
        count(results, Verdict.BROKEN),
        count(results, Verdict.SKIPPED));
  }

  private static int count(List<ScenarioResult> results, Verdict verdict) {
    return (int) results.stream().filter(result -> result.verdict() == verdict).count();
  }

  /** The kernels that answered, each named once. */
  public static List<String> kernels(List<ScenarioResult> results) {
    return results.stream()
        .map(ScenarioResult::kernel)
        .filter(name -> !name.isEmpty())
        .distinct()
        .sorted()
        .toList();
  }

  public int all() {
    return passed + failed + broken + skipped;
  }

  /** A run in which nothing ran has shown nothing, so it does not succeed. */
  public int exitCode() {
    if (broken > 0 || passed + failed == 0) {
      return 2;
    }
    return failed > 0 ? 1 : 0;
  }

  @Override
  public String toString() {
    return passed
        + " passed, "
        + failed
        + " failed"
        + (broken > 0 ? ", " + broken + " broken" : "")
        + (skipped > 0 ? ", " + skipped + " skipped" : "");
  }
}
