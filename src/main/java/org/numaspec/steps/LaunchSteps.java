package org.numaspec.steps;

import io.cucumber.java.ParameterType;
import io.cucumber.java.en.When;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.numaspec.launch.Launch;
import org.numaspec.text.Place;
import org.numaspec.text.Text;
import org.numaspec.value.BadInput;
import org.numaspec.workload.Workloads;

/** Programs started as their users start them, and whole workloads. */
@Topic(value = "Launch settings and workloads", stage = Topic.Stage.MACHINE)
public final class LaunchSteps {
  private final World world;
  private final Set<String> launched = new HashSet<>();

  public LaunchSteps(World world) {
    this.world = world;
  }

  @When("{newName} is started with {commandLine}")
  @Doc(
      meaning =
          "A new process under numactl, taskset, Docker or systemd [settings](workloads.md), which are parsed and never executed. It is not pinned unless they pin it. A task that exists already is unpinned and executes the launcher, within its cpuset.",
      example = "When 'db' is started with 'numactl --cpunodebind=0 --interleave=all'")
  public void start(String task, String settings) {
    start(task, Launch.parse(settings, Place.THIS_STEP));
  }

  @When("{newName} is started with:")
  @Doc(
      meaning = "The same from a doc string, for a long command or the lines of a unit.",
      example =
          """
          When 'db' is started with:
            '''
            [Service]
            NUMAPolicy=bind
            NUMAMask=1
            CPUAffinity=numa
            '''
          """)
  public void startWithLines(String task, String settings) {
    start(task, Launch.parse(settings, world.position().startOfDocString(Place.THIS_STEP)));
  }

  private void start(String task, Launch launch) {
    if (!launched.add(task)) {
      throw new BadInput(
          Text.quote(task) + " has been started already; put both launchers in one command");
    }
    boolean ready =
        world.tasks().has(task)
            ? world.actions().exec(task)
            : world.actions().spawn(task, world.ids().allCpus().first());
    if (ready) {
      world.actions().launch(task, launch);
    }
  }

  /** Unlike other text, it may hold double quotes. */
  @ParameterType("\"(.*)\"")
  @Shown("\"SETTINGS\"")
  public static String commandLine(String text) {
    return text;
  }

  @When("the workload {text} runs")
  @Doc(
      meaning =
          "Starts the tasks of a [workload](workloads.md) from `scenarios/` or the built-in library, and touches its regions. Later steps can name them.",
      example = "When the workload 'database' runs")
  public void runWorkload(String name) {
    new WorkloadRun(world, Workloads.named(name, world.folder()), Optional.empty()).run();
  }

  @When("the workload {text} runs under {commandLine}")
  @Doc(
      meaning = "The same, with these launch settings for each of its new processes.",
      example = "When the workload 'database' runs under 'numactl --interleave=all'")
  public void runWorkloadUnder(String name, String settings) {
    Launch launch = Launch.parse(settings, Place.THIS_STEP);
    new WorkloadRun(world, Workloads.named(name, world.folder()), Optional.of(launch)).run();
  }
}
