package org.numaspec.machine;

import java.util.List;
import java.util.Optional;

/**
 * A part of the interconnect.
 *
 * @param name a link's is made from its ends
 * @param joins the names of cells and crossbars; a crossbar that joins crossbars nests them
 * @param distance what passing through it adds to the distance between two nodes
 */
public record Joint(
    Kind kind, String name, List<String> joins, int distance, Optional<Bandwidth> bandwidth) {
  /** One hop of this makes the usual remote distance. */
  public static final int DEFAULT_DISTANCE = Machine.REMOTE_DISTANCE - Machine.LOCAL_DISTANCE;

  /** A crossbar joins any number of parts, and a point-to-point link two. */
  public enum Kind {
    CROSSBAR,
    LINK
  }

  public Joint {
    joins = List.copyOf(joins);
  }

  public static Joint link(List<String> ends, int distance, Optional<Bandwidth> bandwidth) {
    return new Joint(Kind.LINK, String.join(" - ", ends), ends, distance, bandwidth);
  }

  @Override
  public String toString() {
    return kind == Kind.LINK
        ? "the link between \"" + String.join("\" and \"", joins) + '"'
        : "crossbar \"" + name + '"';
  }
}
