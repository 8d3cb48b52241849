package org.numaspec.report;

import org.numaspec.report.result.Problem;
import org.numaspec.report.result.Subject;
import org.numaspec.report.result.Verdict;

/** A problem as labelled paragraphs: the one wording that the console, JUnit and CI all show. */
final class ProblemText {
  private static final int LABEL_WIDTH = 10;

  private ProblemText() {}

  static String heading(Subject subject, Problem problem) {
    return (subject.place(problem.line()) + "  " + problem.source()).stripTrailing();
  }

  static String body(Problem problem) {
    if (!problem.compares()) {
      return row(
          problem.kind().verdict() == Verdict.SKIPPED ? "skipped" : "error", problem.message());
    }
    String comparison = row("expected", problem.expected()) + row("found", problem.found());
    return problem.why().isEmpty()
        ? comparison
        : comparison + "\n" + row("why", String.join("\n", problem.why()));
  }

  static String whole(Subject subject, Problem problem) {
    return heading(subject, problem) + "\n\n" + body(problem);
  }

  static String row(String label, String text) {
    String margin = " ".repeat(2 + LABEL_WIDTH);
    return "  "
        + label
        + " ".repeat(LABEL_WIDTH - label.length())
        + text.stripTrailing().replace("\n", "\n" + margin)
        + "\n";
  }
}
