package org.numaspec.report;

import static org.numaspec.report.io.Escape.xml;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.numaspec.report.result.Problem;
import org.numaspec.report.result.ScenarioResult;
import org.numaspec.report.result.Subject;
import org.numaspec.report.result.Totals;

/** The JUnit XML that CI servers read: a suite for each feature file. */
final class JunitXml {
  private JunitXml() {}

  static void write(List<ScenarioResult> results, Path file) throws IOException {
    Map<String, List<ScenarioResult>> byFile = new LinkedHashMap<>();
    results.forEach(
        result ->
            byFile.computeIfAbsent(result.subject().file(), name -> new ArrayList<>()).add(result));
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<!-- " + OutputFolder.MARK + " -->\n");
      out.write("<testsuites name=\"numaspec\"" + counts(results) + ">\n");
      for (List<ScenarioResult> suite : byFile.values()) {
        Subject first = suite.get(0).subject();
        out.write(
            "  <testsuite"
                + attribute("name", first.featureTitle())
                + attribute("file", first.file())
                + counts(suite)
                + ">\n");
        for (ScenarioResult result : suite) {
          out.write(testCase(result));
        }
        out.write("  </testsuite>\n");
      }
      out.write("</testsuites>\n");
    }
  }

  private static String testCase(ScenarioResult result) {
    Subject subject = result.subject();
    String start =
        "    <testcase"
            + attribute("classname", subject.featureTitle())
            + attribute("name", subject.title())
            + attribute("file", subject.file())
            + attribute("line", subject.line())
            + time(List.of(result));
    Problem problem = result.problem();
    if (problem == null) {
      return start + "/>\n";
    }
    String element =
        switch (result.verdict()) {
          case FAILED -> "failure";
          case SKIPPED -> "skipped";
          default -> "error";
        };
    String type = result.needsAttention() ? attribute("type", problem.kind().title()) : "";
    return start
        + ">\n      <"
        + element
        + attribute("message", problem.headline())
        + type
        + ">"
        + xml(ProblemText.whole(subject, problem))
        + "</"
        + element
        + ">\n    </testcase>\n";
  }

  private static String counts(List<ScenarioResult> results) {
    Totals totals = Totals.of(results);
    return attribute("tests", totals.all())
        + attribute("failures", totals.failed())
        + attribute("errors", totals.broken())
        + attribute("skipped", totals.skipped())
        + time(results);
  }

  private static String time(List<ScenarioResult> results) {
    long millis =
        results.stream().mapToLong(result -> result.stopMillis() - result.startMillis()).sum();
    return attribute("time", BigDecimal.valueOf(millis, 3));
  }

  private static String attribute(String name, Object value) {
    return " " + name + "=\"" + xml(value.toString()) + "\"";
  }
}
