package org.numaspec.cli;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.allOf;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.not;
import static org.hamcrest.Matchers.stringContainsInOrder;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.numaspec.cli.Project.failing;
import static org.numaspec.cli.Project.passing;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.numaspec.report.io.RecordJson;

class HtmlReportTest extends InProject {
  private JsonNode failures() throws IOException {
    Invocation.of("run", project.features(), "--out", project.out()).assertExit(1);
    return RecordJson.mapper().readTree(project.reportData("widgets/failures.json"));
  }

  private String pageOfTheFailure() throws IOException {
    String uid = failures().at("/items/0/uid").asText();
    return RecordJson.mapper()
        .readTree(project.reportData("data/test-cases/" + uid + ".json"))
        .path("descriptionHtml")
        .asText();
  }

  @Test
  void theOverviewListsTheFirstFailuresByLine() throws Exception {
    project.spec(
        passing("fine"),
        IntStream.range(0, 40).mapToObj(i -> failing("s" + i)).collect(Collectors.joining()));
    JsonNode list = failures();
    assertEquals(40, list.path("total").asInt());
    assertEquals(
        IntStream.range(0, 10).mapToObj(i -> "s" + i).toList(), list.findValuesAsText("name"));
  }

  @Test
  void theRegionThatFailedIsDrawnFirstHoweverManyFollowIt() throws Exception {
    project.spec(
        "Scenario: s\n",
        IntStream.range(0, 30)
            .mapToObj(i -> "When \"db\" allocates 1 MiB as \"r" + i + "\"\n")
            .collect(Collectors.joining()),
        "Then \"r2\" is entirely on node 1\n");
    assertThat(
        pageOfTheFailure().replace("&quot;", "'"),
        stringContainsInOrder(
            "Where the pages are",
            "'r2' in",
            "'r15' in",
            "'r29' in",
            "Showing 16 of 30",
            "all of 'r2'",
            "all of 'r29'"));
  }

  @Test
  void aKillShowsWhatWasGotAndKeepsItsOutcomeOutOfTheFold() throws Exception {
    project.spec("Scenario: s\nWhen \"db\" allocates 1 TiB as \"m\"\n");
    assertThat(
        pageOfTheFailure(),
        stringContainsInOrder(
            "starts at node 0",
            "<details>",
            "</details>",
            "so it was killed",
            "after the kill",
            "asked for 1 TiB and got 159."));
  }

  @Test
  void noFieldThatAllureTakesForHtmlHasAUsersMarkup() throws Exception {
    project.spec(failing("s").replace("buffer pool", "<i>pool"));
    String page =
        project.reportData("data/test-cases/" + failures().at("/items/0/uid").asText() + ".json");
    assertThat(page, allOf(containsString("&lt;i&gt;pool"), not(containsString("<i>"))));
  }
}
