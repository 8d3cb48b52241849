package org.numaspec.text;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Named values, in a table's row or a YAML mapping, so that one reader serves both. */
public interface Fields {
  Place place();

  /** The parsed value, unless it is absent or empty. What the parser refuses gets its place. */
  <T> Optional<T> optional(String name, Function<String, T> parser);

  default <T> T required(String name, Function<String, T> parser) {
    return optional(name, parser).orElseThrow(() -> place().mistake('"' + name + "\" is missing"));
  }

  /** A list of names, written with commas between them or as a YAML list. */
  default List<String> names(String name) {
    return optional(name, Function.identity())
        .filter(list -> !list.equalsIgnoreCase("none"))
        .stream()
        .flatMap(Pattern.compile(",")::splitAsStream)
        .map(String::strip)
        .filter(item -> !item.isEmpty())
        .toList();
  }
}
