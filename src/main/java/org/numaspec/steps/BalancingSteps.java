package org.numaspec.steps;

import io.cucumber.java.en.Given;
import io.cucumber.java.en.When;
import java.util.ArrayList;
import java.util.List;
import org.numaspec.backend.Memory.Use;
import org.numaspec.value.BadInput;

/** Automatic NUMA balancing, as the state that it settles in. */
@Topic("Automatic NUMA balancing")
public final class BalancingSteps {
  private final World world;
  private final List<Use> uses = new ArrayList<>();

  public BalancingSteps(World world) {
    this.world = world;
  }

  @Given("{task} keeps using {range}")
  @Doc(
      meaning = "Says which pages are hot, and for whom, until balancing next settles.",
      example = "Given 'db' keeps using pages 0-31 of 'heap'")
  public void keepUsing(String task, Pages pages) {
    uses.add(new Use(task, world.memory().range(task, pages)));
  }

  @When("NUMA balancing settles")
  @Doc(
      meaning = "Those uses go on until balancing, if it is on, moves no more pages.",
      example =
          """
          Given automatic NUMA balancing is on
          When 'db' moves to CPU 4
          And 'db' keeps using 'heap'
          And NUMA balancing settles
          Then 'heap' is entirely on node 1
          """)
  public void settle() {
    if (uses.isEmpty()) {
      throw new BadInput(
          "balancing follows use; say first which pages are in use: \"db\" keeps using \"heap\"");
    }
    List<Use> ongoing = List.copyOf(uses);
    uses.clear();
    for (Use use : ongoing) {
      world.memory().range(world.tasks().live(use.task()), Pages.whole(use.range().region()));
    }
    world.act("using those pages", linux -> linux.memory().settle(ongoing));
  }
}
