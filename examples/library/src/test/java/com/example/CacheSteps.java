package com.example;

import io.cucumber.java.en.Then;
import io.cucumber.java.en.When;
import java.util.Map;
import org.numaspec.steps.View;
import org.numaspec.steps.World;
import org.numaspec.steps.match.Amount;
import org.numaspec.steps.match.Placed;
import org.numaspec.value.Mapping;
import org.numaspec.value.Size;

public class CacheSteps {
  private final World world;

  public CacheSteps(World world) {
    this.world = world;
  }

  @When("{task} warms {size} of slabs")
  public void warm(String task, Size size) {
    world.actions().allocate(task, "slabs", size, new Mapping.Anonymous());
  }

  @Then("{amount} of {view} is on the first socket")
  public void onFirstSocket(Amount share, View pages) {
    world.expectPlacement(pages, Placed.as(Map.of(0, share, 1, Amount.parse("at most 100%"))));
  }
}
