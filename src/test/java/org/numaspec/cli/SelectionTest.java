package org.numaspec.cli;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.startsWith;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.numaspec.cli.Project.failing;
import static org.numaspec.cli.Project.passing;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.numaspec.report.AllureResults;

class SelectionTest extends InProject {
  private static final String OUTLINE =
      """
        Scenario Outline: <size>
          When "db" allocates <size> as "heap"
          Examples:
            | size  |
            | 1 MiB |
            | 2 MiB |
      """;

  @ParameterizedTest
  @CsvSource({
    "10,a",
    "12,a",
    "13,b",
    "10:15,a;b",
    "16,1 MiB;2 MiB",
    "21,2 MiB",
    "5,a;b;1 MiB;2 MiB"
  })
  void aLineSelectsTheScenariosThatUseIt(String lines, String names) throws Exception {
    project.runOnly(project.spec(passing("a"), passing("b"), OUTLINE) + ":" + lines).assertExit(0);
    assertEquals(List.of(names.split(";")), project.ran());
  }

  @Test
  void aLineWithNoScenarioIsAnError() throws Exception {
    Path file = project.spec(passing("a"));
    assertThat(
        project.runOnly(file + ":99").assertExit(2).err(),
        containsString(file + ":99: there is no scenario"));
  }

  @Test
  void aFileNamedTwiceRunsOnce() throws Exception {
    project.run(project.spec(passing("a"), passing("a"))).assertExit(0);
    assertEquals(List.of("a", "a #2"), project.ran());
  }

  @Test
  void tagsAndNamesFilter() throws Exception {
    project.spec("@slow\n", passing("pool (big)"), passing("pool (small)"), passing("log"));
    project.run("--tags", "not @slow", "--name", "^pool").assertExit(0);
    assertEquals(List.of("pool (small)"), project.ran());
    project.run("--name", "pool (big").assertExit(0);
    assertEquals(List.of("pool (big)"), project.ran());
  }

  @Test
  void aRerunFollowsFailedScenariosToTheirNewLines() throws Exception {
    project.spec(passing("a"), failing("b"), passing("c"));
    project.runOnly("--rerun-failed").assertExit(2);
    project.run().assertExit(1);
    project.spec(passing("new"), passing("a"), passing("b"), passing("c"));
    project.runOnly("--rerun-failed").assertExit(0);
    assertEquals(List.of("b"), project.ran());
    assertThat(project.runOnly("--rerun-failed").assertExit(0).out(), startsWith("Nothing failed"));
  }

  @Test
  void threadsChangeNeitherResultsNorTheirOrder() throws Exception {
    project.spec(
        IntStream.range(0, 30)
            .mapToObj(i -> i % 7 == 0 ? failing("s" + i) : passing("s" + i))
            .toArray(String[]::new));
    assertEquals(project.run("--threads", 1).assertExit(1), project.run("--threads", 4));
  }

  @Test
  void shardsCoverTheRunOnceAndMergeBack() throws Exception {
    project.spec(passing("a"), failing("b"), passing("c"));
    List<Object> merge = new ArrayList<>(List.of("report", "--no-html", "--out", project.out()));
    for (int shard = 1; shard <= 4; shard++) {
      Path out = project.root().resolve("shard" + shard);
      Invocation.of("run", project.features(), "--no-html", "--shard", shard + "/4", "--out", out)
          .assertExit(shard == 2 ? 1 : 0);
      assertEquals(shard == 4 ? 0 : 1, AllureResults.in(out).briefs().size());
      merge.add(out);
    }
    assertEquals("2 passed, 1 failed", Invocation.of(merge.toArray()).assertExit(1).lastLine());
    assertEquals(List.of("a", "b", "c"), project.ran());
    merge.remove(project.root().resolve("shard2"));
    assertThat(
        Invocation.of(merge.toArray()).assertExit(2).err(), containsString("lacks shard 2/4"));
    assertThat(project.read("out/summary.md"), containsString("incomplete: it lacks shard 2/4"));
    assertThat(
        project.read("out/allure-results/environment.properties"),
        containsString("Incomplete=it lacks shard 2/4"));
    assertThat(project.read("shard1/summary.md"), containsString("only shard 1/4"));
  }

  @Test
  void aFleetRunsEachSpecThatAsksOnceForEachMachine() throws Exception {
    project.spec(passing("own machine"));
    project.write(
        "features/fleet.feature",
        "Feature: f\nScenario: fits\nGiven the machine under test\nThen node 0 has 8 GiB of memory\n");
    Path small = project.write("small.yaml", "nodes:\n  - {node: 0, cpus: 0, memory: 4 GiB}\n");
    Path large = project.write("large.yaml", "nodes:\n  - {node: 0, cpus: 0, memory: 8 GiB}\n");
    project.run("--machine", small, "--machine", large).assertExit(1);
    assertEquals(
        List.of("own machine", "fits [" + small + "]", "fits [" + large + "]"), project.ran());
    project.runOnly("--rerun-failed").assertExit(1);
    assertEquals(List.of("fits [" + small + "]"), project.ran());
  }

  @ParameterizedTest
  @ValueSource(strings = {"db", "bd.feature", "db.featuer:10"})
  void aMistypedPathGetsTheFileThatIsThere(String typed) throws Exception {
    Path file = project.spec(passing("a"));
    assertThat(
        project.runOnly(file.resolveSibling(typed)).assertExit(2).err(),
        containsString("did you mean " + file + "?"));
  }
}
