package org.numaspec.run;

import io.cucumber.core.eventbus.EventBus;
import io.cucumber.core.runner.Runner;
import io.cucumber.core.runtime.TimeServiceEventBus;
import io.cucumber.plugin.event.TestStepFinished;
import io.cucumber.plugin.event.TestStepStarted;
import java.time.Clock;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.numaspec.backend.Backend;
import org.numaspec.report.result.ScenarioResult;
import org.numaspec.report.result.StepResult;
import org.numaspec.steps.World;

/** One thread's Cucumber runner. It keeps its compiled steps from one scenario to the next. */
final class Worker implements AutoCloseable {
  private final GlueObjects objects = new GlueObjects();
  private final Backend backend;
  private final Runner runner;
  private @Nullable Recording recording;

  Worker(StepLibrary library, Backend backend) {
    this.backend = backend;
    EventBus bus = new TimeServiceEventBus(Clock.systemUTC(), new Identifiers());
    bus.registerHandlerFor(
        TestStepStarted.class, event -> Objects.requireNonNull(recording).started(event));
    bus.registerHandlerFor(
        TestStepFinished.class, event -> Objects.requireNonNull(recording).finished(event));
    runner = library.runner(bus, objects);
    runner.runBeforeAllHooks();
  }

  ScenarioResult run(Job job, BiConsumer<StepResult, World> afterStep) {
    Recording current = new Recording(job, backend, afterStep);
    recording = current;
    objects.supply(current.world());
    runner.runPickle(new JobPickle(job));
    return current.result();
  }

  @Override
  public void close() {
    runner.runAfterAllHooks();
  }
}
