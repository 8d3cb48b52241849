package org.numaspec.value;

import java.util.Map;

/** The status array of move_pages, summed up: how many pages gave each node and each error. */
public record PageStatus(Map<Integer, Size> nodes, Map<Errno, Size> errors) {
  public static final PageStatus NONE = new PageStatus(Map.of(), Map.of());

  public PageStatus {
    nodes = Map.copyOf(nodes);
    errors = Map.copyOf(errors);
  }
}
