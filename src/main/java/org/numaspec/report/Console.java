package org.numaspec.report;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.numaspec.report.io.Escape;
import org.numaspec.report.result.Problem;
import org.numaspec.report.result.ProblemKind;
import org.numaspec.report.result.ScenarioResult;
import org.numaspec.report.result.Subject;
import org.numaspec.report.result.Totals;
import org.numaspec.report.result.Verdict;

/** Tells a person at a terminal, or a CI log, what went wrong and how the run ended. */
public final class Console {
  private static final String RED = "31";
  private static final String GREEN = "32";
  private static final String YELLOW = "33";
  private static final int MOST_SKIP_REASONS = 10;

  private final PrintWriter out;
  private final boolean colour;
  private final Set<String> told = new HashSet<>();

  public Console(PrintWriter out, boolean colour) {
    this.out = out;
    this.colour = colour;
  }

  /** Prints a failed or broken scenario. A mistake that stops many scenarios is told once. */
  public void show(ScenarioResult result) {
    Problem problem = result.problem();
    if (problem == null || !result.needsAttention()) {
      return;
    }
    Subject subject = result.subject();
    boolean failed = result.verdict() == Verdict.FAILED;
    String identity =
        problem.kind() == ProblemKind.BACKEND_FAILURE
            ? problem.message()
            : ProblemText.whole(subject, problem);
    if (!failed && !told.add(identity)) {
      return;
    }
    out.println(paint(failed ? RED : YELLOW, ProblemText.heading(subject, problem)));
    out.println();
    out.println(Escape.plain(ProblemText.body(problem)));
    if (failed || !subject.machine().isEmpty()) {
      out.println(
          Escape.plain(
              ProblemText.row("scenario", subject.title() + " (line " + subject.line() + ")")));
    }
    out.flush();
  }

  public void summarise(List<ScenarioResult> results) {
    showSkips(results);
    Totals totals = Totals.of(results);
    List<String> kernels = Totals.kernels(results);
    if (!kernels.isEmpty()) {
      out.println(Escape.plain("Kernel: " + String.join(", ", kernels)));
    }
    out.println(paint(totals.exitCode() == 0 ? GREEN : RED, totals.toString()));
    out.flush();
  }

  private void showSkips(List<ScenarioResult> results) {
    Map<String, List<Subject>> byReason = new LinkedHashMap<>();
    for (ScenarioResult result : results) {
      Problem problem = result.problem();
      if (problem != null && result.verdict() == Verdict.SKIPPED) {
        byReason
            .computeIfAbsent(problem.headline(), reason -> new ArrayList<>())
            .add(result.subject());
      }
    }
    byReason.entrySet().stream()
        .limit(MOST_SKIP_REASONS)
        .forEach(
            skip -> {
              Subject first = skip.getValue().get(0);
              int more = skip.getValue().size() - 1;
              out.println(
                  paint(
                      YELLOW,
                      "Skipped "
                          + first.place(first.line())
                          + (more > 0 ? " and " + more + " more" : "")
                          + ": "
                          + skip.getKey()));
            });
    if (byReason.size() > MOST_SKIP_REASONS) {
      out.println(
          "junit.xml has " + (byReason.size() - MOST_SKIP_REASONS) + " more reasons for skipping.");
    }
  }

  private String paint(String code, String text) {
    String plain = Escape.plain(text);
    return colour ? "\u001b[1;" + code + "m" + plain + "\u001b[0m" : plain;
  }
}
