package org.numaspec.steps;

import static org.numaspec.steps.match.Wording.quoted;

import io.cucumber.java.en.When;
import java.util.Map;
import java.util.Optional;
import org.numaspec.value.BadInput;
import org.numaspec.value.IdSet;
import org.numaspec.value.Mapping;
import org.numaspec.value.PageRange;
import org.numaspec.value.Size;

/** Mapping, touching and giving up memory. */
@Topic("Memory")
public final class MemorySteps {
  private final World world;

  public MemorySteps(World world) {
    this.world = world;
  }

  @When("{task} maps {size}{kindOfMemory} as {newName}")
  @Doc(
      meaning =
          "Anonymous `mmap`, private unless KIND is given: `shared memory`, `SysV shared memory`, or from the hugetlb pool `2 MiB huge pages`, `1 GiB huge pages` or `shared 2 MiB huge pages`.",
      example = "When 'db' maps 1 GiB of shared memory as 'pool'")
  public void map(String task, Size size, Mapping mapping, String region) {
    world.actions().map(task, region, size, mapping);
  }

  @When("{task} allocates {size}{kindOfMemory} as {newName}")
  @Doc(meaning = "Maps, then touches.", example = "When 'db' allocates 1.5 GiB as 'index'")
  public void allocate(String task, Size size, Mapping mapping, String region) {
    world.actions().allocate(task, region, size, mapping);
  }

  @When("{task} touches {range}")
  @Doc(
      meaning = "Writes to each page, in rising order.",
      example = "When 'db' touches pages 10-19 of 'heap'")
  public void touch(String task, Pages pages) {
    world.actions().touch(task, pages);
  }

  @When("{task} discards {range}")
  @Doc(meaning = "`MADV_DONTNEED`.", example = "When 'db' discards 'heap'")
  public void discard(String task, Pages pages) {
    PageRange range = world.memory().range(task, pages);
    world.act("madvise", linux -> linux.memory().discard(task, range));
  }

  @When("{task} locks {range}")
  @Doc(
      meaning = "`mlock`, with no limit. It brings the pages in and keeps them from reclaim.",
      example = "When 'db' locks 'heap'")
  public void lock(String task, Pages pages) {
    PageRange range = world.memory().range(task, pages);
    world.act("mlock", linux -> linux.memory().lock(task, range));
  }

  @When("{task} locks all its memory")
  @Doc(
      meaning = "`mlockall`, for present and future regions.",
      example = "When 'db' locks all its memory")
  public void lockAll(String task) {
    world.act("mlockall", linux -> linux.memory().lockAll(task));
  }

  @When("{task} asks for huge pages in {range}")
  @Doc(meaning = "`MADV_HUGEPAGE`.", example = "When 'db' asks for huge pages in 'heap'")
  public void askForHugePages(String task, Pages pages) {
    advise(task, pages, true);
  }

  @When("{task} declines huge pages in {range}")
  @Doc(meaning = "`MADV_NOHUGEPAGE`.", example = "When 'db' declines huge pages in 'heap'")
  public void declineHugePages(String task, Pages pages) {
    advise(task, pages, false);
  }

  @When("{task} grows {newName} to {size}")
  @Doc(
      meaning = "`mremap` of a private region, in place. The new pages are untouched.",
      example = "When 'db' grows 'heap' to 128 pages")
  public void grow(String task, String region, Size size) {
    Size before = world.memory().range(task, Pages.whole(region)).size();
    if (!world.memory().mapping(region).equals(Optional.of(new Mapping.Anonymous()))) {
      throw new BadInput("only a private region of small pages can grow");
    }
    if (size.compareTo(before) <= 0) {
      throw new BadInput(quoted(region) + " has " + before.exact() + " already");
    }
    Map<String, Size> regions = world.tasks().regionsOf(task);
    world.act(
        "mremap",
        IdSet.EMPTY,
        linux -> linux.memory().grow(task, region, size),
        () -> regions.put(region, size));
  }

  private void advise(String task, Pages pages, boolean wanted) {
    PageRange range = world.memory().range(task, pages);
    world.act("madvise", linux -> linux.memory().adviseHugePages(task, range, wanted));
  }
}
