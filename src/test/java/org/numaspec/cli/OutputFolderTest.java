package org.numaspec.cli;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.allOf;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.everyItem;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.not;
import static org.hamcrest.Matchers.stringContainsInOrder;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.numaspec.cli.Project.failing;
import static org.numaspec.cli.Project.passing;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.numaspec.report.AllureResults;
import org.numaspec.report.io.RecordJson;

class OutputFolderTest extends InProject {
  private Invocation runWithHtml(Path history) {
    return Invocation.of("run", project.features(), "--out", project.out(), "--history", history);
  }

  @Test
  void aRunReplacesItsOwnFilesAndNoOthers() throws Exception {
    project.write("out/notes.txt", "mine");
    project.write("out/allure-results/other-result.json", "{\"name\": \"another tool's\"}");
    project.spec(failing("old"));
    Invocation.of("run", project.features(), "--out", project.out()).assertExit(1);
    assertThat(
        project.reportData("data/suites.json"),
        allOf(containsString("\"old\""), not(containsString("another tool"))));
    project.spec(passing("new"));
    project.run().assertExit(0);
    assertEquals(
        List.of(".numaspec-lock", "allure-results", "junit.xml", "notes.txt", "summary.md"),
        project.list("out"));
    assertEquals(
        List.of("new"),
        AllureResults.in(project.out()).briefs().stream()
            .map(result -> result.subject().name())
            .toList());
    assertThat(project.list("out/allure-results"), hasItem("other-result.json"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "index.html",
        "junit.xml",
        "summary.md",
        "allure-results",
        "allure-results/categories.json"
      })
  void someoneElsesFileIsNeverReplaced(String name) throws Exception {
    project.spec(passing("a"));
    Path theirs = project.write("out/" + name, "mine");
    assertThat(
        project.run().assertExit(2).err(),
        containsString(theirs + ": numaspec did not write this file"));
    assertEquals("mine", Files.readString(theirs));
  }

  @Test
  void aFolderThatCannotBeMadeIsAClearError() throws Exception {
    project.spec(passing("a"));
    project.write("out", "a file");
    assertEquals(
        "numaspec: "
            + project.out()
            + ": cannot write the report: "
            + project.out()
            + " is in the way\n",
        project.run().assertExit(2).err());
  }

  @Test
  void theDraftOfAKilledRunIsRemovedAndNeverRead() throws Exception {
    project.spec(passing("a"));
    project.write("out/.numaspec-draft-999999999-1/junit.xml", "half");
    project.run().assertExit(0);
    assertThat(project.list("out"), everyItem(not(containsString("draft"))));
  }

  @Test
  void theReportKnowsItsKernelKindsFoldersAndTrend() throws Exception {
    Path history = project.root().resolve("history");
    project.spec(passing("a"));
    runWithHtml(history).assertExit(0);
    project.spec(failing("a"));
    runWithHtml(history).assertExit(1);
    JsonNode trend = RecordJson.mapper().readTree(project.reportData("widgets/history-trend.json"));
    assertEquals(List.of("2", "1"), trend.findValuesAsText("buildOrder"));
    assertEquals(List.of("1", "0"), trend.findValuesAsText("failed"));
    assertThat(
        project.reportData("widgets/environment.json"),
        stringContainsInOrder("model", "Back end", "Linux 6.12", "Kernel"));
    assertThat(project.reportData("widgets/categories.json"), containsString("Wrong placement"));
    assertThat(
        project.reportData("data/suites.json"),
        stringContainsInOrder(project.features().toString(), "A database", "\"newFailed\":true"));
    assertThat(project.read("out/index.html"), not(containsString("https://")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {"{\"vers;damaged", "[];damaged", "{\"version\": 2};newer numaspec"})
  void aHistoryThatCannotBeReadIsKept(String content, String cause) throws Exception {
    project.spec(passing("a"));
    Path file = project.write("history/numaspec-history.json", content);
    assertThat(runWithHtml(file.getParent()).assertExit(2).err(), containsString(cause));
    assertEquals(content, Files.readString(file));
  }

  @Test
  void mergingNamesADamagedResultAndKeepsTheLastReport() throws Exception {
    project.spec(passing("a"));
    project.run().assertExit(0);
    Path result =
        project.write(
            "out/allure-results/" + project.list("out/allure-results").get(2), "{\"uuid\":");
    assertThat(
        Invocation.of("report", project.out(), "--out", project.out()).assertExit(2).err(),
        containsString(result + ": this result is damaged"));
    assertEquals(List.of("a"), project.ran());
  }
}
