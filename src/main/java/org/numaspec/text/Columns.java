package org.numaspec.text;

import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;

/** Lines up rows of cells as text. */
public final class Columns {
  private Columns() {}

  public static String gherkin(List<List<String>> rows) {
    return lay(rows, false, "| ", " | ", " |");
  }

  /** As numastat does: names to the left, figures to the right. */
  public static String figures(List<List<String>> rows) {
    return lay(rows, true, "", "  ", "");
  }

  /** All to the left. */
  public static String plain(List<List<String>> rows) {
    return lay(rows, false, "", "  ", "");
  }

  private static String lay(
      List<List<String>> rows, boolean toTheRight, String open, String between, String close) {
    int[] widths = new int[rows.get(0).size()];
    for (List<String> row : rows) {
      Arrays.setAll(widths, column -> Math.max(widths[column], row.get(column).length()));
    }
    StringJoiner lines = new StringJoiner("\n");
    for (List<String> row : rows) {
      StringJoiner line = new StringJoiner(between, open, close);
      for (int column = 0; column < widths.length; column++) {
        String cell = row.get(column);
        String padding = " ".repeat(widths[column] - cell.length());
        line.add(toTheRight && column > 0 ? padding + cell : cell + padding);
      }
      lines.add(line.toString().stripTrailing());
    }
    return lines.toString();
  }
}
