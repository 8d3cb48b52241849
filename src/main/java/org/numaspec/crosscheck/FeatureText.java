package org.numaspec.crosscheck;

import java.util.List;
import java.util.Locale;
import org.numaspec.crosscheck.script.Recording;
import org.numaspec.crosscheck.script.Recording.Keyword;
import org.numaspec.crosscheck.script.Recording.Step;
import org.numaspec.text.Columns;

/** Writes recordings of one machine as a feature file. */
final class FeatureText {
  private final StringBuilder text = new StringBuilder();

  private FeatureText() {}

  static String of(String title, String remark, List<Recording> recordings) {
    FeatureText feature = new FeatureText();
    Recording first = recordings.get(0);
    feature.text.append(
        "# Recorded from " + first.kernel() + " under QEMU. Every Then is what that kernel did.\n");
    remark.lines().forEach(line -> feature.text.append(("# " + line).strip()).append('\n'));
    feature.text.append("@recorded\nFeature: " + title + "\n");
    feature.section(
        "Background:",
        first.script().background().stream()
            .map(given -> new Step(Keyword.GIVEN, given, -1))
            .toList());
    recordings.forEach(
        recording -> feature.section("Scenario: " + recording.script().name(), recording.steps()));
    return feature.text.toString();
  }

  private void section(String heading, List<Step> steps) {
    text.append("\n  ").append(heading).append('\n');
    Keyword before = null;
    for (Step step : steps) {
      String word = step.keyword() == before ? "AND" : step.keyword().name();
      text.append("    ").append(word.charAt(0)).append(word.substring(1).toLowerCase(Locale.ROOT));
      text.append(' ').append(step.sentence().text()).append('\n');
      if (!step.sentence().rows().isEmpty()) {
        text.append(Columns.gherkin(step.sentence().rows()).indent(6));
      }
      before = step.keyword();
    }
  }
}
