package org.numaspec.cli;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.everyItem;
import static org.hamcrest.Matchers.greaterThan;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.matchesPattern;
import static org.hamcrest.Matchers.not;
import static org.hamcrest.Matchers.startsWith;
import static org.hamcrest.Matchers.stringContainsInOrder;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.numaspec.report.io.RecordJson;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** Opens the report as a reviewer would. */
class BrowserIT extends InProject {
  private static final File BROWSER = new File("/usr/bin/chromium");
  private static final File DRIVER = new File("/usr/bin/chromedriver");
  private static final String MARKUP = "<i id=leak>x</i> & co";

  @Test
  void aReviewerReachesAFailuresPicturesWithNoNetworkRequest() throws Exception {
    if (!BROWSER.canExecute() || !DRIVER.canExecute()) {
      System.out.println(
          "Skipping the browser test. It needs Debian's chromium and chromium-driver.");
      assumeTrue(Boolean.getBoolean("numaspec.requireBrowser"));
    }
    project.write(
        "features/db.feature",
        (Project.PREAMBLE + Project.failing("overflow " + MARKUP))
            .replace("buffer pool", MARKUP)
            .replace("A database", MARKUP));
    for (int run = 0; run < 2; run++) {
      Invocation.of(
              "run",
              project.features(),
              "--out",
              project.out(),
              "--history",
              project.root().resolve("history"))
          .assertExit(1);
    }
    ChromeDriver browser = open();
    try {
      String page = project.out().resolve("index.html").toUri().toString();
      browser.get(page);
      WebElement listed = browser.findElement(By.className("ns-failure"));
      assertThat(listed.getText(), stringContainsInOrder(MARKUP, "expected 80 GiB"));
      assertNoLeak(browser);
      assertThat(
          browser
              .findElement(By.cssSelector("[data-id=history-trend] .chart__plot"))
              .getSize()
              .getWidth(),
          greaterThan(300));
      listed.click();
      assertTrue(browser.findElement(By.className("ns-found")).isDisplayed());

      browser.findElement(By.cssSelector(".side-nav a[href='#']")).click();
      browser
          .findElement(By.cssSelector("[data-id=categories]"))
          .findElement(By.partialLinkText("Wrong placement"))
          .click();
      assertNoLeak(browser);

      browser.findElement(By.cssSelector("a.node__leaf")).click();

      WebElement bar = browser.findElement(By.cssSelector("svg.ns-region"));
      assertThat(bar.getSize().getWidth(), greaterThan(300));
      assertThat(bar.getText(), stringContainsInOrder(MARKUP, "node 0", "node 2"));
      assertTrue(browser.findElement(By.cssSelector("svg.ns-machine")).isDisplayed());
      assertThat(
          browser.findElement(By.cssSelector("svg.ns-path")).getText(),
          stringContainsInOrder("node 0", "full", "node 2"));
      WebElement expected = browser.findElement(By.className("ns-expected"));
      assertEquals(
          expected.getLocation().getY(),
          browser.findElement(By.className("ns-found")).getLocation().getY());
      assertNoLeak(browser);

      List<String> requests = requests(browser);
      assertThat(requests, hasItem(startsWith("file:")));
      assertThat(requests, everyItem(matchesPattern("(?s)(file|data|blob):.*")));
      // The page's policy would block a request before the network log saw it, but not in silence.
      assertThat(
          browser.manage().logs().get(LogType.BROWSER).getAll().stream()
              .map(LogEntry::getMessage)
              .toList(),
          everyItem(not(containsString("Content Security Policy"))));
    } finally {
      browser.quit();
    }
  }

  private static ChromeDriver open() {
    // CI runs as root, for whom Chromium has no sandbox.
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(BROWSER)
            .addArguments(
                "--headless=new",
                "--no-sandbox",
                "--disable-dev-shm-usage",
                "--disable-background-networking",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--window-size=1500,1100");
    options.setCapability(
        "goog:loggingPrefs", Map.of(LogType.PERFORMANCE, "ALL", LogType.BROWSER, "ALL"));
    ChromeDriver browser =
        new ChromeDriver(
            new ChromeDriverService.Builder().usingDriverExecutable(DRIVER).build(), options);
    browser.manage().timeouts().implicitlyWait(Duration.ofSeconds(60));
    return browser;
  }

  private static void assertNoLeak(ChromeDriver browser) {
    assertEquals(true, browser.executeScript("return document.getElementById('leak') === null"));
  }

  private static List<String> requests(ChromeDriver browser) throws IOException {
    List<String> urls = new ArrayList<>();
    for (LogEntry entry : browser.manage().logs().get(LogType.PERFORMANCE)) {
      JsonNode message = RecordJson.mapper().readTree(entry.getMessage()).path("message");
      if (message.path("method").asText().equals("Network.requestWillBeSent")) {
        urls.add(message.at("/params/request/url").asText());
      }
    }
    return urls;
  }
}
