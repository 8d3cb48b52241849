package org.numaspec.report.picture;

import java.util.List;
import org.numaspec.report.result.Evidence;
import org.numaspec.value.IdSet;

/**
 * A colour for each node, the same in all of a scenario's pictures. These are Okabe and Ito's,
 * which stay distinct under the common kinds of colour blindness. They repeat after eight nodes, so
 * pictures also give node numbers, and never rely on colour alone.
 */
public final class Palette {
  /** A fill, with an ink that can be read on it. */
  record Colour(String fill, String ink) {}

  static final Colour NOWHERE = new Colour(Svg.TRACK, Svg.FAINT_INK);
  static final Colour MANY = new Colour("#66707a", Svg.WHITE);

  private static final List<Colour> COLOURS =
      List.of(
          new Colour("#0072b2", Svg.WHITE),
          new Colour("#e69f00", "#000"),
          new Colour("#009e73", "#000"),
          new Colour("#cc79a7", "#000"),
          new Colour("#56b4e9", "#000"),
          new Colour("#d55e00", "#000"),
          new Colour("#f0e442", "#000"),
          new Colour("#222", Svg.WHITE));

  private final List<Integer> ids;

  public Palette(List<Evidence.NodeUse> nodes) {
    ids = nodes.stream().map(Evidence.NodeUse::id).toList();
  }

  /** By position and not by id, or the sparse ids 0 and 8 would look alike. */
  Colour of(int node) {
    if (node < 0) {
      return NOWHERE;
    }
    return COLOURS.get((ids.contains(node) ? ids.indexOf(node) : node) % COLOURS.size());
  }

  Colour of(IdSet nodes) {
    return nodes.size() > 1 ? MANY : of(nodes.first());
  }
}
