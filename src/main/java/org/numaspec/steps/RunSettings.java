package org.numaspec.steps;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.numaspec.backend.Backend;

/** What a run hands to each scenario's {@link World}. */
public final class RunSettings {
  private static final Path SCENARIOS = Path.of("scenarios");

  private final Backend backend;
  private final @Nullable String machineUnderTest;
  private final Path scenarios;
  private final Position position;

  /** Holds the model that plain JUnit suites share, so that other runs never load it. */
  private static final class Default {
    static final Backend MODEL =
        java.util.ServiceLoader.load(Backend.class).findFirst().orElseThrow();
  }

  /** The model, and {@code scenarios/} in the working directory: what a plain JUnit suite gets. */
  public RunSettings() {
    this(Default.MODEL, null, SCENARIOS, Position.UNKNOWN);
  }

  private RunSettings(
      Backend backend, @Nullable String machineUnderTest, Path scenarios, Position position) {
    this.backend = backend;
    this.machineUnderTest = machineUnderTest;
    this.scenarios = scenarios;
    this.position = position;
  }

  /** The machine under test is a name in {@code scenarios} or the library, or else a path. */
  public static RunSettings of(
      Backend backend, @Nullable String machineUnderTest, Path scenarios, Position position) {
    return new RunSettings(backend, machineUnderTest, scenarios, position);
  }

  public static RunSettings on(Backend backend) {
    return new RunSettings(backend, null, SCENARIOS, Position.UNKNOWN);
  }

  public RunSettings at(Position other) {
    return new RunSettings(backend, machineUnderTest, scenarios, other);
  }

  Backend backend() {
    return backend;
  }

  Optional<String> machineUnderTest() {
    return Optional.ofNullable(machineUnderTest);
  }

  Path scenarios() {
    return scenarios;
  }

  Position position() {
    return position;
  }
}
