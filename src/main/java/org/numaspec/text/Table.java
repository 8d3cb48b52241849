package org.numaspec.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A Gherkin table with a header, whose columns may come in any case and order. */
public final class Table {
  private final List<List<String>> cells;
  private final IntFunction<Place> placeOfRow;

  /** Row 0 is the header. Cucumber gives null for an empty cell. */
  public Table(
      List<? extends List<? extends @Nullable String>> cells, IntFunction<Place> placeOfRow) {
    this.cells = cells.stream().map(Table::tidy).toList();
    this.placeOfRow = placeOfRow;
  }

  private static List<String> tidy(List<? extends @Nullable String> row) {
    return row.stream().map(cell -> cell == null ? "" : Text.tidy(cell).strip()).toList();
  }

  public Place place() {
    return placeOfRow.apply(0);
  }

  /** The rows that hold anything, once the header is known to name only these columns. */
  public List<Fields> rows(List<String> required, List<String> optional) {
    if (cells.isEmpty()) {
      throw place().mistake("the table is empty");
    }
    List<String> known = Stream.concat(required.stream(), optional.stream()).toList();
    List<String> header = cells.get(0).stream().map(title -> column(title, known)).toList();
    for (String column : known) {
      if (header.indexOf(column) != header.lastIndexOf(column)) {
        throw place().mistake("the table has two columns \"" + column + '"');
      }
      if (required.contains(column) && !header.contains(column)) {
        throw place().mistake("the table needs a column \"" + column + '"');
      }
    }
    List<Fields> rows = new ArrayList<>();
    for (int i = 1; i < cells.size(); i++) {
      Row row = new Row(placeOfRow.apply(i), header, cells.get(i));
      if (row.cells.size() != header.size()) {
        throw row.place.mistake("this row does not have the header's " + header.size() + " cells");
      }
      if (!row.cells.stream().allMatch(String::isEmpty)) {
        rows.add(row);
      }
    }
    return rows;
  }

  private String column(String title, List<String> known) {
    return known.contains(title)
        ? title
        : known.stream()
            .filter(column -> singular(column).equals(singular(title)))
            .findFirst()
            .orElseThrow(
                () ->
                    place()
                        .mistake(
                            Text.quote(title)
                                + " is not a column of this table; its columns are "
                                + String.join(", ", known)));
  }

  private static String singular(String title) {
    return title.toLowerCase(Locale.ROOT).replaceFirst("(?<=bus)es$|(?<!bu)s$", "");
  }

  private record Row(Place place, List<String> header, List<String> cells) implements Fields {
    @Override
    public <T> Optional<T> optional(String name, Function<String, T> parser) {
      int column = header.indexOf(name);
      return column < 0 || cells.get(column).isEmpty()
          ? Optional.empty()
          : Optional.of(place.blame(() -> parser.apply(cells.get(column))));
    }
  }
}
