package org.numaspec.steps;

import io.cucumber.java.en.Given;

/** Where a scenario's machine comes from. */
@Topic(value = "Machines", stage = Topic.Stage.EMPTY)
public final class MachineSteps {
  private final World world;

  public MachineSteps(World world) {
    this.world = world;
  }

  @Given("this machine")
  @Doc(
      meaning = "The host itself. It needs `--on host`, and is skipped elsewhere.",
      example = "Given this machine")
  public void thisMachine() {
    world.boot().describe(world.isChecking() ? null : world.settings().backend().thisMachine());
  }
}
