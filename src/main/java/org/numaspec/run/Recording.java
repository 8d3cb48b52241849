package org.numaspec.run;

import io.cucumber.plugin.event.PickleStepTestStep;
import io.cucumber.plugin.event.Result;
import io.cucumber.plugin.event.Status;
import io.cucumber.plugin.event.TestStepFinished;
import io.cucumber.plugin.event.TestStepStarted;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.numaspec.backend.Backend;
import org.numaspec.backend.CannotRun;
import org.numaspec.report.result.Evidence;
import org.numaspec.report.result.Problem;
import org.numaspec.report.result.ScenarioResult;
import org.numaspec.report.result.StepResult;
import org.numaspec.report.result.Verdict;
import org.numaspec.steps.World;
import org.numaspec.steps.catalogue.Cursor;
import org.numaspec.steps.catalogue.Sentence;

/** Builds one scenario's result from Cucumber's events. */
final class Recording {
  private final Job job;
  private final String backend;
  private final BiConsumer<StepResult, World> afterStep;
  private final Cursor cursor = new Cursor();
  private final World world;
  private final long start = System.currentTimeMillis();
  private final List<StepResult> steps = new ArrayList<>();
  private String kernel = "";
  private @Nullable Problem problem;
  private @Nullable Evidence evidence;

  Recording(Job job, Backend backend, BiConsumer<StepResult, World> afterStep) {
    this.job = job;
    this.backend = backend.name();
    this.afterStep = afterStep;
    cursor.enter(job.subject().file());
    cursor.moveTo(job.spec().sentences().get(0));
    world = new World(job.settings(backend, cursor));
  }

  World world() {
    return world;
  }

  void started(TestStepStarted event) {
    if (event.getTestStep() instanceof PickleStepTestStep) {
      cursor.moveTo(job.spec().sentences().get(steps.size()));
    }
  }

  void finished(TestStepFinished event) {
    Result result = event.getResult();
    // After a failure Cucumber calls an undefined step skipped, but it still has no code.
    if (event.getTestStep().getCodeLocation() == null && result.getStatus() != Status.AMBIGUOUS) {
      note(Diagnosis.undefined(job, cursor.line()));
    } else if (result.getError() != null) {
      note(Diagnosis.of(result.getError(), job, cursor.culprit()));
    }
    if (event.getTestStep() instanceof PickleStepTestStep) {
      Sentence step = cursor.sentence();
      long stop = event.getInstant().toEpochMilli();
      StepResult done =
          new StepResult(
              step.line(),
              job.outline().keywordAt(step.line()),
              step.text(),
              Arguments.asGherkin(step),
              result.getStatus() == Status.PASSED ? Verdict.PASSED : Verdict.SKIPPED,
              stop - result.getDuration().toMillis(),
              stop);
      steps.add(done);
      afterStep.accept(done, world);
      if (steps.size() == job.spec().sentences().size()) {
        lookBeforeShutdown();
      }
    }
  }

  /**
   * The first problem stands, except that a spec with a misspelt step is broken whatever else
   * happened.
   */
  private void note(Problem another) {
    if (problem == null
        || (problem.kind().verdict() != Verdict.BROKEN
            && another.kind().verdict() == Verdict.BROKEN)) {
      problem = another;
    }
  }

  private void lookBeforeShutdown() {
    world
        .booted()
        .ifPresent(
            linux -> {
              kernel = linux.release();
              if (problem == null || problem.kind().verdict() == Verdict.FAILED) {
                try {
                  evidence = Survey.of(linux, world.regions(), problem);
                } catch (CannotRun e) {
                  // The back end cannot show this much. The verdict stands, without pictures.
                } catch (RuntimeException e) {
                  note(Diagnosis.of(e, job, cursor.line()));
                }
              }
            });
  }

  ScenarioResult result() {
    Problem cause = problem;
    if (cause != null) {
      int culprit = job.stepAt(cause.line()).map(Sentence::line).orElse(0);
      steps.replaceAll(
          step ->
              step.line() != culprit
                  ? step
                  : new StepResult(
                      step.line(),
                      step.keyword(),
                      step.text(),
                      step.argument(),
                      cause.kind().verdict(),
                      step.startMillis(),
                      step.stopMillis()));
    }
    return new ScenarioResult(
        job.subject(),
        backend,
        kernel,
        start,
        System.currentTimeMillis(),
        steps,
        world.notes(),
        problem,
        evidence);
  }
}
