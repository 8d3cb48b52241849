package org.numaspec.steps.catalogue;

import java.util.List;
import java.util.Optional;

/**
 * One step as written, without its keyword.
 *
 * @param line where it stands in its file, or 0
 * @param rows its table, headers first, or empty
 * @param rowLines the line of each row, or of the doc string's opening mark; empty if unknown
 */
public record Sentence(
    String text,
    int line,
    List<List<String>> rows,
    List<Integer> rowLines,
    Optional<String> docString) {
  public Sentence {
    rows = rows.stream().map(List::copyOf).toList();
    rowLines = List.copyOf(rowLines);
  }

  public static Sentence of(String text) {
    return of(text, List.of());
  }

  public static Sentence of(String text, List<List<String>> rows) {
    return new Sentence(text, 0, rows, List.of(), Optional.empty());
  }

  public Sentence withText(String other) {
    return new Sentence(other, line, rows, rowLines, docString);
  }

  public Sentence withRows(List<List<String>> other) {
    return new Sentence(text, line, other, rowLines, docString);
  }
}
