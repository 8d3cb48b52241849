package org.numaspec.machine;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.numaspec.value.BadInput;

/**
 * Cells and what joins them.
 *
 * @param cells the node that each cell maps to, by the cell's name
 */
public record Interconnect(Map<String, Integer> cells, List<Joint> joints) {
  public Interconnect {
    cells = Collections.unmodifiableMap(new LinkedHashMap<>(cells));
    joints = List.copyOf(joints);
  }

  public int nodeOf(String cell) {
    Integer node = cells.get(cell);
    if (node == null) {
      throw new BadInput(
          "there is no cell \"" + cell + "\"; the cells are " + String.join(", ", cells.keySet()));
    }
    return node;
  }
}
