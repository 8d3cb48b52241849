package org.numaspec.report.result;

import java.util.List;

/**
 * What stopped a scenario. An unmet expectation has {@code expected}, {@code found} and perhaps
 * {@code why}; anything else has a {@code message}. The unused fields are empty.
 *
 * @param line the line of the feature file to look at, or 0 for the whole file
 * @param source the text of the step on that line
 */
public record Problem(
    ProblemKind kind,
    int line,
    String source,
    String message,
    String expected,
    String found,
    List<String> why) {

  public static Problem of(ProblemKind kind, int line, String source, String message) {
    return new Problem(kind, line, source, message, "", "", List.of());
  }

  public boolean compares() {
    return message.isEmpty();
  }

  /** Whether the step is about the region of this name. */
  public boolean names(String region) {
    return source.contains('"' + region + '"');
  }

  /** One line, for lists and attributes. */
  public String headline() {
    String text = compares() ? "expected " + expected + ", found " + found : message;
    return String.join(" ", text.lines().map(String::strip).limit(3).toList());
  }
}
