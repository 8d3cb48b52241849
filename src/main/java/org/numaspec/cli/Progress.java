package org.numaspec.cli;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.function.Consumer;
import org.numaspec.report.result.ScenarioResult;

/** Shows that a long run is alive, with a line now and then. A short run prints none. */
final class Progress implements Consumer<ScenarioResult> {
  private static final long INTERVAL_NANOS = Duration.ofSeconds(10).toNanos();

  private final int total;
  private final PrintWriter err;
  private long lastShown = System.nanoTime();
  private int done;

  Progress(int total, PrintWriter err) {
    this.total = total;
    this.err = err;
  }

  @Override
  public void accept(ScenarioResult result) {
    done++;
    if (done < total && System.nanoTime() - lastShown >= INTERVAL_NANOS) {
      err.println(done + " of " + total + " scenarios done");
      lastShown = System.nanoTime();
    }
  }
}
