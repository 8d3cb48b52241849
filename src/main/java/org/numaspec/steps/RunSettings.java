package org.numaspec.steps;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.numaspec.backend.Backend;
import org.numaspec.backend.model.ModelBackend;

/** What a run hands to each scenario's {@link World}. */
public final class RunSettings {
  private final Backend backend;
  private final @Nullable String machineUnderTest;
  private final Position position;

  /** Holds the model that plain JUnit suites share, so that other runs never load it. */
  private static final class Default {
    static final Backend MODEL = new ModelBackend();
  }

  /** The model: what a plain JUnit suite gets. */
  public RunSettings() {
    this(Default.MODEL, null, Position.UNKNOWN);
  }

  private RunSettings(Backend backend, @Nullable String machineUnderTest, Position position) {
    this.backend = backend;
    this.machineUnderTest = machineUnderTest;
    this.position = position;
  }

  /** The machine under test is a path, or else a name as in {@code the machine "NAME"}. */
  public static RunSettings of(
      Backend backend, @Nullable String machineUnderTest, Position position) {
    return new RunSettings(backend, machineUnderTest, position);
  }

  public static RunSettings on(Backend backend) {
    return new RunSettings(backend, null, Position.UNKNOWN);
  }

  public RunSettings at(Position other) {
    return new RunSettings(backend, machineUnderTest, other);
  }

  Backend backend() {
    return backend;
  }

  Optional<String> machineUnderTest() {
    return Optional.ofNullable(machineUnderTest);
  }

  Position position() {
    return position;
  }
}
