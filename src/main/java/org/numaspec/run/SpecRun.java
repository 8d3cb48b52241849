package org.numaspec.run;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.numaspec.backend.Backend;
import org.numaspec.report.result.ScenarioResult;

/** Runs a plan's scenarios on a back end, in parallel where that pays. */
public final class SpecRun {
  /**
   * A thread compiles the step patterns for itself, which costs about as much as this many runs on
   * the model.
   */
  private static final int SCENARIOS_PER_THREAD = 400;

  private final List<Job> jobs;
  private final Setup setup;
  private final Consumer<ScenarioResult> store;
  private final Consumer<ScenarioResult> inOrder;
  private final AtomicInteger next = new AtomicInteger();
  private final Map<Integer, ScenarioResult> waiting = new HashMap<>();
  private final List<ScenarioResult> results = new ArrayList<>();

  /**
   * What scenarios run on.
   *
   * @param glue packages with steps of the user's own
   */
  public record Setup(Backend backend, List<String> glue) {}

  /**
   * Prepares a run.
   *
   * @param store gets each whole result as soon as it is ready, on any thread
   * @param inOrder gets each brief result in the plan's order, one at a time
   */
  public SpecRun(
      Plan plan, Setup setup, Consumer<ScenarioResult> store, Consumer<ScenarioResult> inOrder) {
    jobs = plan.jobs();
    this.setup = setup;
    this.store = store;
    this.inOrder = inOrder;
  }

  /** How many threads suit the model for a plan of this size. */
  public static int threadsFor(Plan plan) {
    return Math.min(
        Runtime.getRuntime().availableProcessors(), 1 + plan.size() / SCENARIOS_PER_THREAD);
  }

  /** The brief results, in the plan's order whatever the number of threads. */
  public List<ScenarioResult> run(int threads) {
    StepLibrary library = new StepLibrary(setup.glue());
    List<CompletableFuture<Void>> helpers =
        IntStream.range(1, Math.min(threads, jobs.size()))
            .mapToObj(
                number ->
                    CompletableFuture.runAsync(
                        () -> work(library),
                        task -> new Thread(task, "scenarios-" + number).start()))
            .toList();
    try {
      work(library);
    } finally {
      helpers.forEach(SpecRun::await);
    }
    return results;
  }

  private static void await(CompletableFuture<Void> helper) {
    try {
      helper.join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  private void work(StepLibrary library) {
    try (Worker worker = new Worker(library, setup.backend())) {
      for (int index = next.getAndIncrement();
          index < jobs.size();
          index = next.getAndIncrement()) {
        ScenarioResult result = worker.run(jobs.get(index), (step, world) -> {});
        store.accept(result);
        finished(index, result.brief());
      }
    } finally {
      // If this thread failed, the others stop after their present scenario.
      next.set(jobs.size());
    }
  }

  private synchronized void finished(int index, ScenarioResult result) {
    waiting.put(index, result);
    for (ScenarioResult due = waiting.remove(results.size());
        due != null;
        due = waiting.remove(results.size())) {
      results.add(due);
      inOrder.accept(due);
    }
  }
}
