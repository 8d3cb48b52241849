package org.numaspec.report.picture;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.numaspec.report.picture.Svg.Anchor;
import org.numaspec.report.picture.Svg.Box;
import org.numaspec.report.result.Evidence;

/** The distance table in shades of grey: the farther, the darker. */
final class DistanceMap {
  private static final int SIDE = 320;
  private static final int MARGIN = 32;
  private static final int MOST_LEGEND_ROWS = 12;

  private final Svg svg;
  private final List<Evidence.NodeUse> nodes;
  private final int[][] distances;
  private final int[] levels;

  DistanceMap(Svg svg, Evidence evidence) {
    this.svg = svg;
    nodes = evidence.nodes();
    distances = evidence.distances();
    levels = Stream.of(distances).flatMapToInt(IntStream::of).distinct().sorted().toArray();
  }

  /** Every distance as a number, in cells like the given first one. */
  void numbered(Box first) {
    svg.text(Svg.WIDTH, first.y() - 25, "distance to node", 11, Svg.FAINT_INK, Anchor.END);
    for (int to = 0; to < nodes.size(); to++) {
      double x = first.x() + to * first.width();
      svg.text(x + first.width() / 2 - 1, first.y() - 10, id(to), 11, Svg.INK, Anchor.MIDDLE);
      for (int from = 0; from < nodes.size(); from++) {
        Box cell =
            new Box(x, first.y() + from * first.height(), first.width() - 2, first.height() - 2);
        int distance = distances[from][to];
        svg.labelled(
            cell, shade(distance), "", distance < 100 ? 11 : 10, Integer.toString(distance));
      }
    }
  }

  /** Shades alone, with a key. Returns the y of the bottom edge. */
  double shaded(double top) {
    svg.text(
        0,
        top + 6,
        "Distance from the node of a row to the node of a column",
        11,
        Svg.FAINT_INK,
        Anchor.START);
    double y = top + MARGIN;
    double cell = (double) SIDE / nodes.size();
    int labelEvery = (nodes.size() + 7) / 8;
    for (int from = 0; from < nodes.size(); from++) {
      row(distances[from], y + from * cell, cell);
      if (from % labelEvery == 0) {
        svg.text(MARGIN - 4, y + (from + 0.5) * cell, id(from), 10, Svg.INK, Anchor.END);
        svg.text(MARGIN + (from + 0.5) * cell, y - 8, id(from), 10, Svg.INK, Anchor.MIDDLE);
      }
    }
    int keys = Math.min(levels.length, MOST_LEGEND_ROWS);
    for (int key = 0; key < keys; key++) {
      int level = levels[key * (levels.length - 1) / Math.max(1, keys - 1)];
      svg.labelled(
          new Box(MARGIN + SIDE + 16, y + key * 24, 40, 20),
          shade(level),
          "",
          11,
          Integer.toString(level));
    }
    return y + SIDE;
  }

  /** Equal neighbours share a rectangle, which keeps a 64-node map to a few hundred. */
  private void row(int[] row, double y, double cell) {
    int start = 0;
    for (int to = 1; to <= row.length; to++) {
      if (to == row.length || row[to] != row[start]) {
        svg.rect(
            new Box(MARGIN + start * cell, y, (to - start) * cell, cell), shade(row[start]).fill());
        start = to;
      }
    }
  }

  private String id(int index) {
    return Integer.toString(nodes.get(index).id());
  }

  /** By rank, so that 10, 11 and 12 stay apart beside a distance of 254. */
  private Palette.Colour shade(int distance) {
    int grey = 244 - 150 * Arrays.binarySearch(levels, distance) / Math.max(2, levels.length - 1);
    return new Palette.Colour(
        "#" + Integer.toHexString(grey).repeat(3), grey < 120 ? Svg.WHITE : "#000");
  }
}
