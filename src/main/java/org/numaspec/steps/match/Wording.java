package org.numaspec.steps.match;

import java.util.Collection;
import java.util.stream.Collectors;

/** How the messages of steps and matchers spell names and lists. */
public final class Wording {
  private Wording() {}

  /** In quotes and whole, as a spec writes it. */
  public static String quoted(String name) {
    return '"' + name + '"';
  }

  /** With commas between the items, or "none". */
  public static String listed(Collection<?> items) {
    return items.isEmpty()
        ? "none"
        : items.stream().map(Object::toString).collect(Collectors.joining(", "));
  }
}
