package org.numaspec.steps.catalogue;

/** The values that many steps share, with samples of how to write them. */
public enum Placeholder {
  SIZE("32 pages", "512 MiB", "1.5 GiB"),
  LIST("3", "0-3,8", "0, 1 and 3"),
  RANGE("\"heap\"", "pages 10-19 of \"heap\""),
  AMOUNT("2 GiB", "25%", "1 GiB to 2 GiB", "at least 90%", "at most 8 pages", "nothing"),
  POLICY(
      "default",
      "local",
      "prefer node 1",
      "prefer any of nodes 0-1",
      "bind to nodes 0-1",
      "bind to static nodes 0-1",
      "bind to relative nodes 0-1",
      "interleave over all nodes",
      "weighted interleave over nodes 0-1");

  private final String samples;

  Placeholder(String... samples) {
    this.samples = String.join(" | ", samples);
  }

  /** Set apart by {@code " | "}. */
  public String samples() {
    return samples;
  }

  public boolean isIn(Entry step) {
    return step.sentence().contains(name());
  }
}
