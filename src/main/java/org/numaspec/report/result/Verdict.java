package org.numaspec.report.result;

import java.util.Locale;

/** How a scenario or a step ended. The names are Allure's. */
public enum Verdict {
  PASSED,
  FAILED,
  BROKEN,
  SKIPPED;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
