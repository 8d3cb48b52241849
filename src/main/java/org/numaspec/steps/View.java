package org.numaspec.steps;

import static org.numaspec.steps.match.Wording.quoted;

import java.util.Optional;
import org.numaspec.backend.Linux;
import org.numaspec.value.BadInput;
import org.numaspec.value.PageRange;
import org.numaspec.value.Placement;

/**
 * Pages that an expectation looks at.
 *
 * @param task for a region, the task through which it is seen
 */
public record View(Kind kind, Optional<String> task, PageRange range) {
  /** What holds the pages. */
  public enum Kind {
    REGION("a region"),
    FILE("a file"),
    KERNEL("an allocation of the kernel's");

    private final String phrase;

    Kind(String phrase) {
      this.phrase = phrase;
    }

    @Override
    public String toString() {
      return phrase;
    }
  }

  public String name() {
    return range.region();
  }

  public Placement placement(Linux linux) {
    return switch (kind) {
      case REGION -> linux.memory().placement(owner(), range);
      case FILE -> linux.pageCache().placement(range);
      case KERNEL -> linux.kernelMemory().placement(range);
    };
  }

  /** The task, for a step that makes sense of a region only. */
  String owner() {
    return task.orElseThrow(
        () -> new BadInput(quoted(name()) + " is " + kind + ", not a region of a task"));
  }
}
