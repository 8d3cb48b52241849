package org.numaspec.steps;

import io.cucumber.datatable.DataTable;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.numaspec.value.BadInput;

/** A step's table, with its headers in any case and order. A mistake in a row gets that line. */
final class Table {
  private final List<List<String>> cells;
  private final Position position;
  private final List<String> headers;

  /** One row below the headers. */
  record Row(Map<String, String> cells) {
    /** Empty where the cell is, or where the table has no such column. */
    String get(String column) {
      return cells.getOrDefault(column, "");
    }
  }

  /** A column whose name ends in {@code ?} may be left out. */
  Table(DataTable table, Position position, List<String> columns) {
    this.position = position;
    cells = cellsOf(table);
    headers = cells.get(0).stream().map(header -> header.toLowerCase(Locale.ROOT)).toList();
    try {
      checkHeaders(columns);
    } catch (BadInput mistake) {
      throw position.place(mistake, position.rowLine(0));
    }
  }

  /** Cucumber gives null for an empty cell. */
  static List<List<String>> cellsOf(DataTable table) {
    return table.cells().stream()
        .map(row -> row.stream().map(cell -> Objects.toString(cell, "").strip()).toList())
        .toList();
  }

  private void checkHeaders(List<String> columns) {
    List<String> known = columns.stream().map(column -> column.replace("?", "")).toList();
    String all = "; its columns are " + String.join(", ", known);
    for (String header : headers) {
      if (!known.contains(header)) {
        throw new BadInput("this table takes no column \"" + header + '"' + all);
      }
      if (Collections.frequency(headers, header) > 1) {
        throw new BadInput("the column \"" + header + "\" comes twice");
      }
    }
    for (String column : columns) {
      if (!column.endsWith("?") && !headers.contains(column)) {
        throw new BadInput("the column \"" + column + "\" is missing" + all);
      }
    }
    if (cells.size() == 1) {
      throw new BadInput("this table has no rows below its headers");
    }
  }

  /** The rows in order, each under a key that no other may have. */
  <K, V> Map<K, V> toMap(Function<Row, K> key, Function<Row, V> value) {
    Map<K, V> result = new LinkedHashMap<>();
    for (int index = 1; index < cells.size(); index++) {
      Map<String, String> byHeader = new HashMap<>();
      for (int column = 0; column < headers.size(); column++) {
        byHeader.put(headers.get(column), cells.get(index).get(column));
      }
      Row row = new Row(byHeader);
      try {
        K subject = key.apply(row);
        if (result.put(subject, value.apply(row)) != null) {
          throw new BadInput("this table has a row for " + subject + " already");
        }
      } catch (BadInput mistake) {
        throw position.place(mistake, position.rowLine(index));
      }
    }
    return result;
  }
}
