package org.numaspec.run;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.numaspec.backend.Linux;
import org.numaspec.machine.Node;
import org.numaspec.report.io.Escape;
import org.numaspec.report.result.Evidence;
import org.numaspec.report.result.ScenarioResult;
import org.numaspec.report.result.StepResult;
import org.numaspec.report.result.Verdict;
import org.numaspec.steps.View;
import org.numaspec.steps.World;
import org.numaspec.text.Columns;
import org.numaspec.value.Counter;
import org.numaspec.value.Decision;
import org.numaspec.value.IdSet;
import org.numaspec.value.Size;

/**
 * Tells scenarios step by step: each allocation, where it went and why, and the sums at the end.
 */
public final class Story {
  private static final int NODES_PER_TABLE = 8;

  private final PrintWriter out;
  private int stepsLeft;
  private int decisionsTold;
  private boolean stopped;

  private Story(PrintWriter out, int steps) {
    this.out = out;
    stepsLeft = steps;
  }

  /** Runs the plan, and hands over each result when its story has been told. */
  public static void tell(
      Plan plan, SpecRun.Setup setup, PrintWriter out, Consumer<ScenarioResult> ending) {
    try (Worker worker = new Worker(new StepLibrary(setup.glue()), setup.backend())) {
      for (Job job : plan.jobs()) {
        Story story = new Story(out, job.spec().sentences().size());
        story.say(0, job.subject().place() + "  " + job.subject().title() + "\n");
        ending.accept(worker.run(job, story::step));
      }
    }
  }

  private void step(StepResult step, World world) {
    say(2, step.keyword() + step.text() + (stopped ? "  (not run)" : ""));
    stopped |= step.verdict() != Verdict.PASSED;
    if (!step.argument().isEmpty()) {
      say(4, step.argument());
    }
    world
        .booted()
        .ifPresent(
            linux -> {
              List<Decision> decisions = linux.decisions();
              decisions
                  .subList(Math.min(decisionsTold, decisions.size()), decisions.size())
                  .forEach(decision -> decision(decision, world.regions()));
              decisionsTold = decisions.size();
            });
    if (--stepsLeft == 0) {
      out.println();
      world.booted().ifPresent(linux -> tables(linux, world.regions()));
    }
  }

  private void decision(Decision decision, List<View> regions) {
    say(6, "> " + Choices.headline(decision, regions));
    for (Evidence.Stop stop : Choices.stops(decision.path())) {
      say(
          10,
          IdSet.parseNodes(stop.nodes()).named("node")
              + ": "
              + (stop.pages() > 0 ? new Size(stop.pages()) + ", " : "")
              + stop.outcome());
    }
    decision.reasons().forEach(reason -> say(8, reason));
  }

  private void tables(Linux linux, List<View> regions) {
    List<Node> nodes = linux.topology().machine().nodes();
    List<Map<Integer, Size>> placements =
        regions.stream().map(view -> view.placement(linux).byNode()).toList();
    for (int first = 0; first < nodes.size(); first += NODES_PER_TABLE) {
      List<Node> part = nodes.subList(first, Math.min(nodes.size(), first + NODES_PER_TABLE));
      List<List<String>> rows = new ArrayList<>();
      rows.add(row("", part, node -> "node " + node.id()));
      for (int i = 0; i < regions.size(); i++) {
        Map<Integer, Size> held = placements.get(i);
        rows.add(
            row(
                '"' + regions.get(i).name() + '"',
                part,
                node -> held.containsKey(node.id()) ? held.get(node.id()) : "-"));
      }
      rows.add(row("MemTotal", part, Node::memory));
      rows.add(
          row(
              "MemFree",
              part,
              node -> new Size(node.memory().pages() - Survey.use(linux, node).usedPages())));
      for (Counter counter : Counter.values()) {
        rows.add(
            row(
                counter.toString(),
                part,
                node -> linux.statistics().counters(node.id()).getOrDefault(counter, 0L)));
      }
      say(2, Columns.figures(rows) + "\n");
    }
  }

  private static List<String> row(
      String name, List<Node> nodes, Function<Node, @Nullable Object> cell) {
    return Stream.concat(
            Stream.of(name), nodes.stream().map(node -> String.valueOf(cell.apply(node))))
        .toList();
  }

  private void say(int indent, String text) {
    for (String line : Escape.plain(text).split("\n", -1)) {
      out.println(line.isEmpty() ? "" : " ".repeat(indent) + line);
    }
  }
}
