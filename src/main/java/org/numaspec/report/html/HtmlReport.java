package org.numaspec.report.html;

import io.qameta.allure.Aggregator2;
import io.qameta.allure.ConfigurationBuilder;
import io.qameta.allure.Extension;
import io.qameta.allure.Reader;
import io.qameta.allure.ReportGenerationException;
import io.qameta.allure.ReportGenerator;
import io.qameta.allure.ReportStorage;
import io.qameta.allure.allure1.Allure1Plugin;
import io.qameta.allure.allure2.Allure2Plugin;
import io.qameta.allure.category.CategoriesPlugin;
import io.qameta.allure.category.CategoriesTrendPlugin;
import io.qameta.allure.context.FreemarkerContext;
import io.qameta.allure.core.Configuration;
import io.qameta.allure.core.InMemoryReportStorage;
import io.qameta.allure.core.LaunchResults;
import io.qameta.allure.core.ResultsVisitor;
import io.qameta.allure.core.TestsResultsPlugin;
import io.qameta.allure.duration.DurationPlugin;
import io.qameta.allure.duration.DurationTrendPlugin;
import io.qameta.allure.entity.ExecutorInfo;
import io.qameta.allure.entity.Status;
import io.qameta.allure.entity.TestResult;
import io.qameta.allure.environment.Allure1EnvironmentPlugin;
import io.qameta.allure.executor.ExecutorPlugin;
import io.qameta.allure.history.HistoryPlugin;
import io.qameta.allure.history.HistoryTrendPlugin;
import io.qameta.allure.launch.LaunchPlugin;
import io.qameta.allure.retry.RetryTrendPlugin;
import io.qameta.allure.severity.SeverityPlugin;
import io.qameta.allure.status.StatusChartPlugin;
import io.qameta.allure.suites.SuitesPlugin;
import io.qameta.allure.summary.SummaryPlugin;
import io.qameta.allure.tags.TagsPlugin;
import io.qameta.allure.timeline.TimelinePlugin;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.numaspec.report.io.Disk;
import org.numaspec.report.result.ScenarioResult;

/**
 * Runs Allure's generator in this process. Its analytics plugin is left out and its page template
 * is replaced, since both call out to the network.
 */
public final class HtmlReport {
  /**
   * Beyond this a browser opens the file slowly. Failures are drawn first, so they come last to
   * lose their pictures.
   */
  private static final long PICTURE_BUDGET_CHARS = 24L << 20;

  private final Function<String, ScenarioResult> resultById;
  private final Map<String, String> environment;
  private final @Nullable History history;

  public HtmlReport(
      Function<String, ScenarioResult> resultById,
      Map<String, String> environment,
      @Nullable History history) {
    this.resultById = resultById;
    this.environment = environment;
    this.history = history;
  }

  /** Writes {@code index.html} into the folder. */
  public void write(Path results, Path folder) throws IOException {
    Configuration configuration =
        ConfigurationBuilder.empty()
            .withReportName("numaspec")
            .withExtensions(extensions())
            .build();
    configuration
        .requireContext(FreemarkerContext.class)
        .getValue()
        .setClassForTemplateLoading(HtmlReport.class, "");
    try {
      if (history != null) {
        history.unpackInto(results);
      }
      new ReportGenerator(configuration).generateSingleFile(folder, List.of(results));
      Disk.delete(results.resolve("history"));
    } catch (ReportGenerationException | UncheckedIOException e) {
      for (Throwable cause = e.getCause(); cause != null; cause = cause.getCause()) {
        if (cause instanceof IOException failure) {
          throw failure;
        }
      }
      throw e;
    }
  }

  private List<Extension> extensions() {
    return List.of(
        (Reader) this::describeRun,
        (Aggregator2) this::addPages,
        new Allure2Plugin(),
        new TagsPlugin(),
        new SeverityPlugin(),
        new RetryTrendPlugin(),
        new HistoryPlugin(),
        new HistoryTrendPlugin(),
        new CategoriesPlugin(),
        new CategoriesTrendPlugin(),
        new DurationPlugin(),
        new DurationTrendPlugin(),
        new StatusChartPlugin(),
        new TimelinePlugin(),
        new SuitesPlugin(),
        (Aggregator2) HtmlReport::dropMessages,
        new TestsResultsPlugin(),
        new SummaryPlugin(),
        new ExecutorPlugin(),
        new LaunchPlugin(),
        new Allure1EnvironmentPlugin(),
        (Aggregator2) this::keepHistory);
  }

  private void describeRun(Configuration configuration, ResultsVisitor visitor, Path results) {
    visitor.visitExtra(Allure1Plugin.ENVIRONMENT_BLOCK_NAME, environment);
    ExecutorInfo executor = new ExecutorInfo().setName("numaspec");
    executor.setBuildName(history == null ? "No history: see --history" : "Run " + history.run());
    executor.setBuildOrder(history == null ? 1 : history.run());
    visitor.visitExtra(ExecutorPlugin.EXECUTORS_BLOCK_NAME, executor);
  }

  private void addPages(
      Configuration configuration, List<LaunchResults> launches, ReportStorage storage) {
    List<TestResult> tests = new ArrayList<>(launches.get(0).getAllResults());
    tests.sort(
        Comparator.comparing((TestResult test) -> test.getStatus() == Status.PASSED)
            .thenComparing(test -> test.getFullName().replaceFirst(":\\d+$", ""))
            // Within a file, so that line 9 comes before line 10.
            .thenComparing(test -> test.getFullName().length())
            .thenComparing(TestResult::getFullName));
    long spent = 0;
    for (TestResult test : tests) {
      String page =
          ScenarioPage.of(resultById.apply(test.getHistoryId()), spent < PICTURE_BUDGET_CHARS);
      spent += page.length();
      test.setDescriptionHtml(page);
      // The page shows the steps with their tables, which Allure's own list cannot.
      test.setTestStage(null);
      // A link to a scenario then holds from one report to the next.
      test.setUid(test.getHistoryId().replace("-", ""));
    }
    storage.addDataJson(FailureList.FILE, FailureList.of(tests));
  }

  /** On a scenario's page Allure would take these for HTML, and users' names are in them. */
  private static void dropMessages(
      Configuration configuration, List<LaunchResults> launches, ReportStorage storage) {
    launches
        .get(0)
        .getAllResults()
        .forEach(test -> test.setStatusMessage(null).setStatusTrace(null));
  }

  private void keepHistory(
      Configuration configuration, List<LaunchResults> launches, ReportStorage storage) {
    if (history != null) {
      try {
        history.update(((InMemoryReportStorage) storage).getReportDataFiles());
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
