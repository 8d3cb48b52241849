package org.numaspec.report.html;

import io.qameta.allure.entity.Status;
import io.qameta.allure.entity.TestResult;
import java.util.List;

/** The data of the overview's list of what went wrong, which {@code failures.js} shows. */
record FailureList(int total, List<Item> items) {
  static final String FILE = "widgets/failures.json";
  private static final int MOST_ITEMS = 10;

  /** A scenario, by the id in the link to its page. */
  record Item(String uid, String name, String place, String message) {}

  static FailureList of(List<TestResult> tests) {
    List<TestResult> wrong =
        tests.stream()
            .filter(test -> test.getStatus() == Status.FAILED || test.getStatus() == Status.BROKEN)
            .toList();
    return new FailureList(
        wrong.size(),
        wrong.stream()
            .limit(MOST_ITEMS)
            .map(
                test ->
                    new Item(
                        test.getUid(), test.getName(), test.getFullName(), test.getStatusMessage()))
            .toList());
  }
}
